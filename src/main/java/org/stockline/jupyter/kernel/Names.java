package org.stockline.jupyter.kernel;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The names in one snippet, other than its local ones. A method's name ends in "()", since a
 * variable may have the same one.
 *
 * @param variables the variables that it declares
 * @param used the variables, methods and types that its code refers to
 * @param resetBy those of them whose redeclaration makes JShell compile the snippet anew, which for
 *     a variable with a written type are only the names in that type
 * @param runsNow false for a method or a class, whose code waits until it is called
 */
record Names(List<String> variables, Set<String> used, Set<String> resetBy, boolean runsNow) {
  /** JShell allows var where Java does not, and the parser gives the tree all the same. */
  private static final String VAR_AS_FIELD = "compiler.err.restricted.type.not.allowed.here";

  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

  /** Parses a snippet, which takes some milliseconds. */
  static Names of(String snippet) {
    // Java has no one place where both a method and a statement may stand, so try both.
    JavaFileObject asMember = file("class Cell {" + snippet + "\n;}");
    JavaFileObject asBlock = file("class Cell {{" + snippet + "\n;}}");
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    List<ClassTree> readings = new ArrayList<>();
    try {
      ((JavacTask)
              COMPILER.getTask(
                  null, FILES, errors, List.of("-proc:none"), null, List.of(asMember, asBlock)))
          .parse()
          .forEach(unit -> readings.add((ClassTree) unit.getTypeDecls().get(0)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    boolean isMember =
        errors.getDiagnostics().stream()
            .filter(error -> error.getKind() == Diagnostic.Kind.ERROR)
            .noneMatch(
                error ->
                    asMember.equals(error.getSource()) && !VAR_AS_FIELD.equals(error.getCode()));
    return of(readings.get(isMember ? 0 : 1).getMembers());
  }

  private static Names of(List<? extends Tree> members) {
    List<String> variables = new ArrayList<>();
    Set<String> used = new LinkedHashSet<>();
    Set<String> resetBy = new LinkedHashSet<>();
    for (Tree member : members) {
      Tree code = withoutTarget(member);
      Tree signature = code;
      if (member instanceof VariableTree variable) {
        variables.add(variable.getName().toString());
        code = variable.getInitializer();
        signature = variable.getType() == null ? code : variable.getType();
      }
      new FreeNames().scan(code, used);
      new FreeNames().scan(signature, resetBy);
    }
    boolean runsNow =
        members.stream().noneMatch(each -> each instanceof MethodTree || each instanceof ClassTree);
    return new Names(variables, used, resetBy, runsNow);
  }

  /** Returns the right side of a snippet such as {@code x = 1}, which does not need x's value. */
  private static Tree withoutTarget(Tree member) {
    return member instanceof BlockTree block
            && !block.getStatements().isEmpty()
            && block.getStatements().get(0) instanceof ExpressionStatementTree statement
            && statement.getExpression() instanceof AssignmentTree assignment
            && assignment.getVariable() instanceof IdentifierTree
        ? assignment.getExpression()
        : member;
  }

  private static JavaFileObject file(String source) {
    return new SimpleJavaFileObject(URI.create("cell:/Cell.java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }
    };
  }

  /** Adds to a set each name that a tree uses where no local declaration hides it. */
  private static final class FreeNames extends TreeScanner<@Nullable Void, Set<String>> {
    private final List<String> locals = new ArrayList<>();

    @Override
    public @Nullable Void scan(@Nullable Tree tree, Set<String> free) {
      int outerLocals = locals.size();
      if (tree instanceof VariableTree variable) {
        locals.add(variable.getName().toString());
      } else if (tree instanceof IdentifierTree name && !locals.contains(name.toString())) {
        free.add(name.toString());
      } else if (tree instanceof EnhancedForLoopTree loop) {
        // The loop's variable is not yet in scope here, although it is written first.
        scan(loop.getExpression(), free);
      } else if (tree instanceof ClassTree type) {
        // A field is in scope above its declaration too.
        type.getMembers().stream()
            .filter(VariableTree.class::isInstance)
            .forEach(field -> locals.add(((VariableTree) field).getName().toString()));
      }
      if (tree instanceof MethodInvocationTree call
          && call.getMethodSelect() instanceof IdentifierTree method) {
        free.add(method + "()");
        scan(call.getArguments(), free);
      } else if (tree instanceof ErroneousTree notAStatement) {
        scan(notAStatement.getErrorTrees(), free);
      } else {
        super.scan(tree, free);
      }
      if (isScope(tree)) {
        locals.subList(outerLocals, locals.size()).clear();
      }
      return null;
    }

    private static boolean isScope(@Nullable Tree tree) {
      return (tree instanceof StatementTree && !(tree instanceof VariableTree))
          || tree instanceof LambdaExpressionTree
          || tree instanceof MethodTree
          || tree instanceof CatchTree;
    }
  }
}
