package org.stockline.jupyter.kernel;

import io.github.spencerpark.ijava.execution.CompilationException;
import io.github.spencerpark.ijava.runtime.Magics;
import io.github.spencerpark.jupyter.kernel.util.TextColor;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;

/**
 * Shortens a cell's error to its message if Stockline threw it, and adds a hint to the mistakes
 * that beginners often make.
 */
final class Hints {
  // The compiler's messages are in the user's language, but their codes are the same in all.
  private static final String NO_SUCH_NAME = "compiler.err.cant.resolve";
  private static final String NO_SUCH_PACKAGE = "compiler.err.doesnt.exist";
  private static final Pattern WRONG_CALL =
      Pattern.compile("compiler\\.err\\.(cant\\.resolve|cant\\.apply|prob\\.found\\.req).*");
  private static final Pattern IDENTIFIER = Pattern.compile("\\p{javaJavaIdentifierPart}+");

  /** When Stockline throws one of these, its message says all, and a stack trace would hide it. */
  private static final Set<String> SELF_EXPLANATORY =
      Set.of(
          "java.lang.IllegalArgumentException",
          "java.io.UncheckedIOException",
          "java.util.concurrent.CancellationException",
          Dependencies.MissingValueException.class.getName());

  /** A shorter name is within one letter of too many others to suggest any of them. */
  private static final int MIN_LENGTH_FOR_ONE_TYPO = 3;

  /** From this length on, two wrong letters still leave most of a name, as in chian for chain. */
  private static final int MIN_LENGTH_FOR_TWO_TYPOS = 5;

  /** IJava shows a compiler's message in this colour, and the code before it in others. */
  private static final String MESSAGE_COLOUR = TextColor.BOLD_RED_FG.toString();

  private static final String RUN_ALL_ABOVE = "Run > Run All Above Selected Cell.";

  private final JShell shell;
  private final boolean isFresh;

  /** The kernel is fresh if no cell has yet run to its end in it. */
  Hints(JShell shell, boolean isFresh) {
    this.shell = shell;
    this.isFresh = isFresh;
  }

  /** Returns the lines to show for a snippet's error, given those that IJava would show. */
  List<String> explain(Exception error, String snippet, List<String> lines) {
    if (error instanceof CompilationException failed) {
      return explain(failed.getBadSnippetCompilation().snippet(), lines);
    }
    if (error instanceof UnresolvedReferenceException unresolved) {
      return List.of(cannotRun(unresolved.getSnippet()));
    }
    String message = String.valueOf(error.getMessage());
    List<String> shown = isSelfExplanatory(error) ? List.of(message) : lines;
    // In a path such as "C:\temp\new.csv", each backslash happens to make a valid escape.
    if (Slips.WINDOWS_PATH.matcher(snippet).find()
        || message.matches("(?s).*no file [^(]*\\p{Cntrl}.*")) {
      return withHint(shown, Slips.BACKSLASH);
    }
    return lines.stream().anyMatch(line -> line.contains("tech.tablesaw.plotly.display.Browser"))
        ? withHint(
            shown,
            "to see a figure in the notebook, end the cell with it, or write display(figure).")
        : shown;
  }

  private static boolean isSelfExplanatory(Exception error) {
    String type =
        error instanceof EvalException thrown
            ? thrown.getExceptionClassName()
            : error.getClass().getName();
    StackTraceElement[] stack = error.getStackTrace();
    String thrower = stack.length == 0 ? "org.stockline." : stack[0].getClassName();
    // The second case is a magic that failed, such as %load of a file that is not there.
    return (SELF_EXPLANATORY.contains(type) && thrower.startsWith("org.stockline."))
        || thrower.equals(Magics.class.getName());
  }

  private List<String> explain(Snippet rejected, List<String> compilerLines) {
    List<String> lines = compilerLines.stream().map(Slips::withoutPackages).toList();
    Diag error = shell.diagnostics(rejected).filter(Diag::isError).findFirst().orElse(null);
    if (error == null) {
      return lines;
    }
    Optional<String> fix =
        undefinedName(error, rejected.source())
            .map(name -> notDefined(name, error, rejected.source()))
            .or(new Slips(shell, rejected.source(), error)::fix);
    if (fix.isPresent()) {
      // The code and the message's first line are enough. The rest may list a dozen overloads.
      long codeLines = lines.stream().takeWhile(line -> !line.contains(MESSAGE_COLOUR)).count();
      return withHint(lines.stream().limit(codeLines + 1).toList(), fix.get());
    }
    return WRONG_CALL.matcher(error.getCode()).matches()
        ? withHint(
            lines,
            "press Tab after a dot to list the calls, and Shift+Tab inside a call's brackets to see what it takes.")
        : lines;
  }

  private static List<String> withHint(List<String> lines, String hint) {
    return Stream.concat(lines.stream(), Stream.of("Hint: " + hint)).toList();
  }

  /** IJava would print the whole declaration, which for an exercise's check has the answer. */
  private String cannotRun(DeclarationSnippet declaration) {
    String missing =
        shell.unresolvedDependencies(declaration).sorted().collect(Collectors.joining(", "));
    return declaration.name()
        + (missing.isEmpty()
            ? " no longer compiles, since something that it uses was declared again with another type. "
            : " needs what is not defined yet: " + missing + ". ")
        + "Run the cells before it: "
        + RUN_ALL_ABOVE;
  }

  /**
   * Returns the name that the compiler misses, unless it follows a dot. In a.b.c, the compiler
   * takes an undefined a for the start of a package's name.
   */
  private static Optional<String> undefinedName(Diag error, String source) {
    long start = error.getStartPosition();
    boolean isFirstName =
        error.getCode().equals(NO_SUCH_PACKAGE)
            || (error.getCode().startsWith(NO_SUCH_NAME) && start == error.getPosition());
    return isFirstName && start >= 0 && start < source.length()
        ? IDENTIFIER
            .matcher(source.substring((int) start))
            .results()
            .map(MatchResult::group)
            .findFirst()
        : Optional.empty();
  }

  private String notDefined(String name, Diag error, String source) {
    Optional<String> typo =
        shell
            .variables()
            .map(VarSnippet::name)
            .filter(known -> isLikelyTypo(known, name))
            .findFirst();
    String guesses =
        Stream.of(
                Api.qualified(name, /* isCall= */ error.getCode().contains("args")),
                typo,
                new Slips(shell, source, error).bareText().map(text -> text + ", with its quotes"))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(" or "));
    String advice =
        isFresh
            ? "The kernel has restarted or is new, and has finished no cell; Binder restarts it after"
                + " 10 idle minutes. Run the cells before this one: "
            : (guesses.isEmpty() ? "Check its spelling, or" : "If not,")
                + " run the cell that defines it: ";
    return name
        + " is not defined. "
        + (guesses.isEmpty() ? "" : "Did you mean " + guesses + "? ")
        + advice
        + RUN_ALL_ABOVE;
  }

  /** Returns whether two names differ only in case, or in one or two adjacent letters. */
  private static boolean isLikelyTypo(String known, String name) {
    String a = known.toLowerCase(Locale.ROOT);
    String b = name.toLowerCase(Locale.ROOT);
    int shorter = Math.min(a.length(), b.length());
    long commonPrefix =
        IntStream.range(0, shorter).takeWhile(i -> a.charAt(i) == b.charAt(i)).count();
    long commonSuffix =
        IntStream.rangeClosed(1, shorter)
            .takeWhile(i -> a.charAt(a.length() - i) == b.charAt(b.length() - i))
            .count();
    long differing =
        Math.max(a.length(), b.length()) - Math.min(shorter, commonPrefix + commonSuffix);
    return !known.equals(name)
        && shorter >= MIN_LENGTH_FOR_ONE_TYPO
        && differing <= (shorter >= MIN_LENGTH_FOR_TWO_TYPOS ? 2 : 1);
  }
}
