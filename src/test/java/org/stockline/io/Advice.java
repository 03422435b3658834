package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Follows the advice in a message, as a user would who pastes its code. */
final class Advice {
  private static final String LITERAL = "\"((?:[^\"\\\\]|\\\\.)*+)\"";
  private static final Pattern CALL =
      Pattern.compile(
          "\\.(with\\w+)\\((?:Charset\\.forName\\("
              + LITERAL
              + "\\)|(?:"
              + LITERAL
              + "(?:, )?)*+)\\)");
  private static final Pattern OPTIONS =
      Pattern.compile("FileOptions\\.defaults\\(\\)(?:" + CALL + ")++(?!\\.with)");

  private Advice() {}

  /** Returns the options that a message offers, in its order. */
  static List<FileOptions> in(String message) {
    return OPTIONS.matcher(message).results().map(code -> run(code.group())).toList();
  }

  /** Returns the options that a reader offers as it refuses, of which there must be some. */
  static List<FileOptions> from(ThrowingCallable read) {
    Throwable refusal = catchThrowable(read);
    assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
    List<FileOptions> offered = in(String.valueOf(refusal.getMessage()));
    assertThat(offered).as(refusal.getMessage()).isNotEmpty();
    return offered;
  }

  /** Returns what a reader gives with each of the options that it offers when it is given none. */
  static String followEach(Function<FileOptions, String> read) {
    return from(() -> assertThat(read.apply(FileOptions.defaults())).isNotNull()).stream()
        .map(read)
        .collect(Collectors.joining(", "));
  }

  private static FileOptions run(String code) {
    FileOptions options = FileOptions.defaults();
    for (MatchResult call : CALL.matcher(code).results().toList()) {
      List<String> texts =
          Pattern.compile(LITERAL)
              .matcher(call.group())
              .results()
              .map(text -> text.group(1).translateEscapes())
              .toList();
      options =
          switch (call.group(1)) {
            case "withDayFirst" -> options.withDayFirst();
            case "withMonthFirst" -> options.withMonthFirst();
            case "withYearFirst" -> options.withYearFirst();
            case "withDecimalComma" -> options.withDecimalComma();
            case "withDecimalPoint" -> options.withDecimalPoint();
            case "withEncoding" -> options.withEncoding(Charset.forName(texts.get(0)));
            case "withSheet" -> options.withSheet(texts.get(0));
            case "withColumn" ->
                options.withColumn(
                    texts.get(0),
                    texts.get(1),
                    texts.subList(2, texts.size()).toArray(String[]::new));
            case "withRows" ->
                options.withRows(
                    texts.get(0), texts.subList(1, texts.size()).toArray(String[]::new));
            default -> throw new AssertionError("there is no option " + call.group());
          };
    }
    return options;
  }
}
