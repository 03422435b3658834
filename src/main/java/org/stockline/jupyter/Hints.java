package org.stockline.jupyter;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;

/**
 * Makes a cell's error short if it is one of ours, and adds a hint to the slips that beginners
 * make.
 */
final class Hints {
  private static final Pattern UNDEFINED =
      Pattern.compile("symbol:\\s+(variable|class) (\\w+)|package (\\w+) does not exist");
  private static final Set<String> EXPLAINED =
      Set.of(
          "java.lang.IllegalArgumentException",
          "java.io.UncheckedIOException",
          "java.util.concurrent.CancellationException");

  private Hints() {}

  static List<String> explain(Exception error, List<String> lines, JShell shell) {
    String type =
        error instanceof EvalException thrown
            ? thrown.getExceptionClassName()
            : error.getClass().getName();
    StackTraceElement[] stack = error.getStackTrace();
    if (EXPLAINED.contains(type)
        && (stack.length == 0 || stack[0].getClassName().startsWith("org.stockline."))) {
      return List.of(String.valueOf(error.getMessage()));
    }
    String text = String.join("\n", lines).replaceAll("\u001b\\[[\\d;]*m", "");
    return Stream.concat(lines.stream(), hint(text, shell).map(hint -> "Hint: " + hint).stream())
        .toList();
  }

  private static Optional<String> hint(String text, JShell shell) {
    Matcher undefined = UNDEFINED.matcher(text);
    if (undefined.find()) {
      String name = Objects.requireNonNullElse(undefined.group(2), undefined.group(3));
      boolean setUp =
          shell.imports().anyMatch(line -> line.fullname().equals("org.stockline.Stockline"));
      if (!setUp && Character.isUpperCase(name.charAt(0))) {
        return Optional.of("run the set-up cell first: org.stockline.jupyter.Notebook.setUp();");
      }
      return Optional.of(
          name
              + " is not defined. "
              + shell
                  .variables()
                  .map(VarSnippet::name)
                  .filter(known -> isNear(known, name))
                  .findFirst()
                  .map(known -> "Did you mean " + known + "? If not, run")
                  .orElse("Check its spelling, or run")
              + " the cell that defines it"
              + (setUp ? "" : " and the set-up cell")
              + ": Run > Run All Above Selected Cell.");
    }
    if (text.matches(
        "(?s).*(symbol:\\s+method|no suitable method|cannot be applied to|incompatible types).*")) {
      return Optional.of(
          "press Tab after a dot to list the calls, and Shift+Tab inside a call's brackets to see what it takes.");
    }
    if (text.contains("tech.tablesaw.plotly.display.Browser")) {
      return Optional.of(
          "to see a figure in the notebook, end the cell with it, or write display(figure).");
    }
    return Optional.empty();
  }

  /** Returns whether two names differ only in case, or in two letters at one place. */
  private static boolean isNear(String known, String name) {
    String a = known.toLowerCase(Locale.ROOT);
    String b = name.toLowerCase(Locale.ROOT);
    int shorter = Math.min(a.length(), b.length());
    long head = IntStream.range(0, shorter).takeWhile(i -> a.charAt(i) == b.charAt(i)).count();
    long tail =
        IntStream.rangeClosed(1, shorter)
            .takeWhile(i -> a.charAt(a.length() - i) == b.charAt(b.length() - i))
            .count();
    return !known.equals(name)
        && shorter > 2
        && Math.max(a.length(), b.length()) - Math.min(shorter, head + tail)
            <= (shorter > 4 ? 2 : 1);
  }
}
