package org.stockline.jupyter.kernel;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import org.stockline.model.NetworkView;

/** Recognises the slips behind a compiler's error that a beginner often makes, and says the fix. */
final class Slips {
  static final String BACKSLASH =
      "in Java's quotes a backslash has its own meaning. Write a path with forward slashes, as in"
          + " Path.of(\"C:/Users/me/sales.csv\"), or double each backslash. On Binder, upload the"
          + " file and give just its name.";

  /** Matches a Windows path whose backslashes were not doubled, by its drive or its file type. */
  static final Pattern WINDOWS_PATH =
      Pattern.compile(
          "[\"(=]\\s*[A-Za-z]:\\\\(?!\\\\)|\"[\\w .-]*\\\\[a-z][^\"\\n]*\\.(csv|xlsx?)\"");

  /** Matches a number whose commas part its thousands, as group 1, or else mark its decimals. */
  private static final Pattern NUMBER_WITH_COMMA =
      Pattern.compile("(?<![\\w.])(?:([1-9]\\d{0,2}(?:,\\d{3})+(?:\\.\\d+)?)|\\d+,\\d+)(?![\\d.])");

  private static final Pattern WRONG_QUOTE = Pattern.compile("['‘’“”„«»]");
  private static final Pattern PERCENTAGE = Pattern.compile("\\d\\s*%\\s*([,);]|$)");

  /** Matches an argument or a value that could be bare text, which is group 1. */
  private static final Pattern BARE_TEXT =
      Pattern.compile("[(,=]\\s*([\\p{L}\\p{Sc}][\\p{L}\\p{N}\\p{Sc} ./_-]*?)\\s*(?=[,);]|$)");

  private static final String CONVERTED = " cannot be converted to ";

  /** Hints by the compiler's words, without packages. The first that matches is given. */
  private static final List<Map.Entry<String, String>> MISMATCHES =
      List.of(
          Map.entry(
              "(double|int)" + CONVERTED + "ServiceTarget",
              "a target must say what it measures. Write ServiceTarget.fillRate(0.95), and not 0.95."),
          Map.entry(
              "(double|int)" + CONVERTED + "Demand",
              "a demand must say how it varies. Write Demand.poisson(16), and not 16."),
          Map.entry(
              "String" + CONVERTED + "Path",
              "a file's name goes in Path.of, as in Path.of(\"data/sales.csv\")."),
          Map.entry(
              "String" + CONVERTED + "Method",
              "a method has no quotes. Write Method.TWO_STAGE, for instance."),
          Map.entry(
              "\\(Network,Policy.*Policy" + CONVERTED + "Map",
              "a network's levels go by the names of its sites. Write solution.localLevels(), and not solution.policy()."),
          Map.entry(
              "lossy conversion from (double|float) to (int|long)",
              "only a whole number fits here. Write a whole number, or round with (int) Math.round(x)."
                  + " A variable that may hold a fraction is declared double, and not int."));

  private final JShell shell;
  private final String source;
  private final Diag error;

  /** The compiler's message in English, whatever the user's language. */
  private final String message;

  Slips(JShell shell, String source, Diag error) {
    this.shell = shell;
    this.source = source;
    this.error = error;
    this.message = withoutPackages(error.getMessage(Locale.ROOT));
  }

  static String withoutPackages(String text) {
    return text.replaceAll(
        "\\b(?:java|org\\.stockline|tech\\.tablesaw)\\.(?:[a-z]\\w*\\.)*(?=[A-Z])", "");
  }

  /** Returns the fix, if the error is a slip in writing a number, a text or an argument. */
  Optional<String> fix() {
    if (WINDOWS_PATH.matcher(source).find() || error.getCode().matches(".*illegal.*esc.*")) {
      return Optional.of(BACKSLASH);
    }
    if (atError(WRONG_QUOTE, source).findAny().isPresent()) {
      return Optional.of("text goes in straight double quotes, as in \"Plant\".");
    }
    if (atError(PERCENTAGE, source).findAny().isPresent()) {
      return Optional.of("write a percentage as a fraction: 0.95, and not 95%.");
    }
    return withoutComma()
        .or(this::mismatch)
        .or(
            () ->
                bareText()
                    .filter(text -> error.getCode().contains("expected"))
                    .map(text -> "text needs quotes: " + text + "."));
  }

  private Optional<String> withoutComma() {
    String code = CodeText.blanked(source);
    // In a call, the comma makes two arguments of one, and the error is at the call's name.
    Stream<MatchResult> numbers =
        message.matches("(?s).*int,(int|double).*")
            ? NUMBER_WITH_COMMA
                .matcher(code)
                .results()
                .filter(each -> each.end() > error.getPosition())
            : atError(NUMBER_WITH_COMMA, code);
    return numbers
        .findFirst()
        .map(
            number ->
                String.format(
                    "a number in Java has a decimal point and no commas. Write %s, and not %s.",
                    number.group().replace(",", number.group(1) == null ? "." : ""),
                    number.group()));
  }

  private Optional<String> mismatch() {
    // The message lists every form of the call, so one of them may take a network.
    if (message.contains("Network" + CONVERTED + "SerialChain")
        && !message.matches("(?s).*\\.\\w+\\(Network\\b.*")) {
      return Optional.of(NetworkView.needsChain("this call").getMessage() + ".");
    }
    return MISMATCHES.stream()
        .filter(each -> Pattern.compile(each.getKey(), Pattern.DOTALL).matcher(message).find())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns the words at the error, in quotes, if they stand where a String may. */
  Optional<String> bareText() {
    return atError(BARE_TEXT, source)
        .filter(words -> takesText(source.substring(0, words.start(1))))
        .map(words -> '"' + words.group(1) + '"')
        .findFirst();
  }

  /** JShell marks the completions that have the type which is wanted, so offer it a String. */
  private boolean takesText(String before) {
    String probe = before + "String.valueO";
    return before.matches("(?s).*\\bvar\\s+\\w+\\s*=\\s*")
        || shell
            .sourceCodeAnalysis()
            .completionSuggestions(probe, probe.length(), new int[1])
            .stream()
            .anyMatch(offer -> offer.matchesType());
  }

  /** Returns the matches that touch the place of the error. */
  private Stream<MatchResult> atError(Pattern pattern, String text) {
    long place = error.getPosition();
    return pattern
        .matcher(text)
        .results()
        .filter(match -> match.start() <= place + 1 && match.end() >= place);
  }
}
