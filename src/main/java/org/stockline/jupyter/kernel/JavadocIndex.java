package org.stockline.jupyter.kernel;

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
import org.jspecify.annotations.Nullable;

/** Looks up a signature from JShell in Stockline's own sources, which it parses on first use. */
final class JavadocIndex {
  /** Matches Type.method(parameters), or a constructor's Type(parameters), with any generics. */
  private static final Pattern CALL =
      Pattern.compile("(\\w+)(?:<[^(]*>)?(?:\\.(?:<[^(]*>)?(\\w+))?\\((.*)\\)");

  /** The API lies in org.stockline and the packages directly under it, and no deeper. */
  private static final int API_DEPTH = 2;

  private final Path sources;

  /** The signature and Javadoc of each type, by its name, and of each method, by {@link #key}. */
  private final Map<String, String> entries = new HashMap<>();

  private boolean loaded;

  JavadocIndex(Path sources) {
    this.sources = sources;
  }

  /** Returns a signature, followed by its Javadoc if it is one of Stockline's. */
  String describe(String signature) {
    if (!loaded) {
      load();
      loaded = true;
    }
    String unqualified = signature.replaceAll("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])", "");
    Matcher call = CALL.matcher(unqualified);
    String key =
        call.find()
            ? key(call.group(1), Objects.requireNonNullElse(call.group(2), "<init>"), call.group(3))
            : unqualified.replaceAll(".*[:.]", "");
    return entries.getOrDefault(key, unqualified);
  }

  /**
   * Returns a method's name and parameter types. JShell and the sources write parameters
   * differently, so it drops their names, generics, annotations and qualifiers.
   */
  private static String key(String type, String name, String parameters) {
    return type
        + "."
        + name
        + parameters
            .replaceAll("<[^<>]*(<[^<>]*>[^<>]*)*>|@\\w+\\s*|\\w+\\.(?=\\w)", "")
            .replace("...", "[]")
            .replaceAll("\\s+\\w+\\s*(,|$)|\\s", "$1");
  }

  private void load() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> walk = Files.walk(sources.resolve("org/stockline"), API_DEPTH)) {
      List<Path> files =
          walk.filter(file -> file.toString().endsWith(".java"))
              .filter(file -> !file.startsWith(sources.resolve("org/stockline/internal")))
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
        new EntryScanner(Trees.instance(task)).scan(unit, "");
      }
    } catch (IOException e) {
      // Without the sources, JShell's signatures are still of use.
    }
  }

  /** Adds a source file's entries. The scanner's argument is the name of the enclosing type. */
  private final class EntryScanner extends TreePathScanner<@Nullable Void, String> {
    private final Trees trees;

    EntryScanner(Trees trees) {
      this.trees = trees;
    }

    @Override
    public @Nullable Void visitClass(ClassTree type, String outer) {
      String name = type.getSimpleName().toString();
      if (type.getModifiers().toString().contains("public")) {
        entries.put(name, name + javadoc());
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
      String declaration =
          method.getReturnType() == null
              ? "new " + type
              : method.getReturnType() + " " + type + "." + name;
      entries.put(key(type, name, parameters), declaration + "(" + parameters + ")" + javadoc());
      return null;
    }

    /** Returns the Javadoc of what is being visited, as plain text. */
    private String javadoc() {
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
