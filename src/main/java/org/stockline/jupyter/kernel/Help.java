package org.stockline.jupyter.kernel;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;

/**
 * The help that Shift+Tab shows. JShell says which method or type is meant, and {@link
 * JavadocIndex} adds its Javadoc.
 */
final class Help {
  private final JShell shell;
  private final JavadocIndex javadoc;

  Help(JShell shell, Path sources) {
    this.shell = shell;
    this.javadoc = new JavadocIndex(sources);
  }

  /** Returns the help for the name under the cursor, or else for the call that it is in. */
  String describe(String code, int cursor) {
    return queries(code, cursor).stream()
        .map(this::signatures)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(javadoc::describe)
        .distinct()
        .collect(Collectors.joining("\n\n"));
  }

  /**
   * Returns the pieces of code to ask JShell about, best first. They take the name under the cursor
   * as a method, then as a type or a variable, and then turn to the enclosing call.
   */
  private static List<String> queries(String code, int cursor) {
    int end = Math.min(cursor, code.length());
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String throughName = code.substring(0, end);
    List<String> queries = new ArrayList<>();
    if (end > 0 && Character.isJavaIdentifierPart(code.charAt(end - 1))) {
      queries.add(throughName + "(");
    }
    int bracket = unclosedBracket(throughName);
    boolean nameIsType = throughName.matches("(?s).*\\b[A-Z]\\w*");
    if (bracket < 0 || nameIsType) {
      queries.add(throughName);
    }
    if (bracket >= 0) {
      queries.add(code.substring(0, bracket + 1));
    }
    return queries;
  }

  /** Returns the index of the last round bracket that is still open, or -1 if there is none. */
  private static int unclosedBracket(String code) {
    String blanked = CodeText.blanked(code);
    int depth = 0;
    for (int i = blanked.length() - 1; i >= 0; i--) {
      depth += blanked.charAt(i) == ')' ? 1 : blanked.charAt(i) == '(' ? -1 : 0;
      if (depth < 0) {
        return i;
      }
    }
    return -1;
  }

  private String lastStatement(String code) {
    String rest = code;
    for (SourceCodeAnalysis.CompletionInfo info =
            shell.sourceCodeAnalysis().analyzeCompletion(rest);
        info.completeness().isComplete() && !info.remaining().isBlank();
        info = shell.sourceCodeAnalysis().analyzeCompletion(rest)) {
      rest = info.remaining();
    }
    return rest;
  }

  /** Returns the signatures of what the code ends in. JShell may see only its last statement. */
  List<String> signatures(String code) {
    List<String> found = askJShell(code);
    return found.isEmpty() ? askJShell(lastStatement(code)) : found;
  }

  private List<String> askJShell(String code) {
    try {
      return shell.sourceCodeAnalysis().documentation(code, code.length(), false).stream()
          .map(SourceCodeAnalysis.Documentation::signature)
          .toList();
    } catch (RuntimeException | InternalError e) {
      return List.of(); // JShell's analysis can fail on half-written code.
    }
  }
}
