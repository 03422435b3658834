package org.stockline.jupyter;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * What Shift+Tab shows. JShell says which call is meant, and Stockline's own sources give its
 * Javadoc.
 */
final class Help {
  private static final Pattern CALL =
      Pattern.compile("(\\w+)(?:<[^(]*>)?(?:\\.(?:<[^(]*>)?(\\w+))?\\((.*)\\)");

  private final JShell shell;
  private final Path sources;

  /**
   * For each type and call, by {@link #key}, its signature and its comment. Read when first needed.
   */
  private final Map<String, String> entries = new HashMap<>();

  Help(JShell shell, Path sources) {
    this.shell = shell;
    this.sources = sources;
  }

  /** Returns the help for the name under the cursor, or else for the call that it is in. */
  String at(String code, int cursor) {
    int end = Math.min(cursor, code.length());
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String upToName = code.substring(0, end);
    List<String> tries = new ArrayList<>();
    if (end > 0 && Character.isJavaIdentifierPart(code.charAt(end - 1))) {
      tries.add(upToName + "(");
    }
    int open = openBracket(upToName);
    boolean onType = upToName.matches("(?s).*\\b[A-Z]\\w*");
    tries.addAll(open < 0 || onType ? List.of(upToName) : List.of());
    tries.addAll(open < 0 ? List.of() : List.of(code.substring(0, open + 1)));
    return tries.stream()
        .flatMap(text -> Stream.of(text, lastStatement(text)))
        .map(this::signatures)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(this::explained)
        .distinct()
        .collect(Collectors.joining("\n\n"));
  }

  private static int openBracket(String code) {
    String bare =
        Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"?|//.*")
            .matcher(code)
            .replaceAll(text -> " ".repeat(text.group().length()));
    int depth = 0;
    for (int i = bare.length() - 1; i >= 0; i--) {
      depth += bare.charAt(i) == ')' ? 1 : bare.charAt(i) == '(' ? -1 : 0;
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

  private List<String> signatures(String code) {
    try {
      return shell.sourceCodeAnalysis().documentation(code, code.length(), false).stream()
          .map(SourceCodeAnalysis.Documentation::signature)
          .toList();
    } catch (RuntimeException | InternalError e) {
      return List.of(); // JShell's analysis can fail on half-written code.
    }
  }

  private String explained(String signature) {
    if (entries.isEmpty()) {
      read();
    }
    String plain = signature.replaceAll("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])", "");
    Matcher call = CALL.matcher(plain);
    String key =
        call.find()
            ? key(call.group(1), Objects.requireNonNullElse(call.group(2), "<init>"), call.group(3))
            : plain.replaceAll(".*[:.]", "");
    return entries.getOrDefault(key, plain);
  }

  /** Returns a call's name with the bare types of its parameters. */
  private static String key(String type, String name, String parameters) {
    return type
        + "."
        + name
        + parameters
            .replaceAll("<[^<>]*(<[^<>]*>[^<>]*)*>|@\\w+\\s*|\\w+\\.(?=\\w)", "")
            .replace("...", "[]")
            .replaceAll("\\s+\\w+\\s*(,|$)|\\s", "$1");
  }

  private void read() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> walk = Files.walk(sources.resolve("org/stockline"))) {
      List<Path> files =
          walk.filter(
                  file ->
                      file.toString().endsWith(".java")
                          && !sources
                              .relativize(file)
                              .toString()
                              .matches(".*\\b(engine|internal)\\b.*"))
              .toList();
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  manager,
                  diagnostic -> {},
                  List.of("-proc:none"),
                  null,
                  manager.getJavaFileObjectsFromPaths(files));
      for (CompilationUnitTree unit : task.parse()) {
        new Collector(Trees.instance(task)).scan(unit, "");
      }
    } catch (IOException e) {
      entries.put("", ""); // Without the sources, the signatures are still of use.
    }
  }

  /** Goes through a source file, carrying the name of the type that it is in. */
  private final class Collector extends TreePathScanner<@Nullable Void, String> {
    private final Trees trees;

    Collector(Trees trees) {
      this.trees = trees;
    }

    @Override
    public @Nullable Void visitClass(ClassTree type, String outer) {
      String name = type.getSimpleName().toString();
      if (type.getModifiers().toString().contains("public")) {
        entries.put(name, name + comment());
      }
      return super.visitClass(type, name);
    }

    @Override
    public @Nullable Void visitMethod(MethodTree method, String type) {
      String parameters =
          method.getParameters().stream()
              .map(Object::toString)
              .collect(Collectors.joining(", "))
              .replaceAll("@\\w+\\s*", "");
      String name = method.getName().toString();
      String head =
          method.getReturnType() == null
              ? "new " + type
              : method.getReturnType() + " " + type + "." + name;
      entries.put(key(type, name, parameters), head + "(" + parameters + ")" + comment());
      return null;
    }

    /** Returns the Javadoc of what is being visited, as plain text. */
    private String comment() {
      String comment = trees.getDocComment(getCurrentPath());
      return comment == null
          ? ""
          : "\n"
              + comment
                  .replaceAll("(?s)<pre>\\{@code\\s*?\n(.*?)}</pre>", "$1")
                  .replaceAll("\\{@\\w+\\s+#?([^}]*)}", "$1")
                  .replaceAll("</?(p|em)>", "")
                  .replaceAll("@param (\\w+)", "$1:")
                  .replace("&le;", "<=")
                  .replace("&ge;", ">=")
                  .replace("&gt;", ">")
                  .replace("&lt;", "<")
                  .replace("&amp;", "&")
                  .stripTrailing()
                  .replaceAll("(?m)^ ?", "    ");
    }
  }
}
