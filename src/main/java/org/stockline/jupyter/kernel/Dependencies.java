package org.stockline.jupyter.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/**
 * Finds the variables that a snippet needs, directly or through methods and classes. Each question
 * is first put to the snippet's bare words, so only one that may need a missing value is parsed.
 */
final class Dependencies {
  private final JShell shell;
  private final Map<String, Variable> variables;
  private final Map<String, Names> parsed = new HashMap<>();

  /** Says that a snippet was not run, since it would have seen a variable without its value. */
  static final class MissingValueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MissingValueException(String message) {
      super(message);
    }
  }

  /** The map of variables is live, and is in the order of their latest declarations. */
  Dependencies(JShell shell, Map<String, Variable> variables) {
    this.shell = shell;
    this.variables = variables;
  }

  /** Returns all the variables that a snippet needs, and any that share a local one's name. */
  List<Variable> mentionedBy(String snippet) {
    return among(reach(CodeText.words(snippet), CodeText::words, /* pastVariables= */ false));
  }

  /** Returns whether a snippet declares a variable that JShell may later reset. */
  boolean canBeReset(String snippet) {
    return CodeText.declaration(snippet)
        .map(start -> start.group(1).matches("(?s).*\\bvar") ? snippet : start.group(1))
        .stream()
        .flatMap(signature -> CodeText.words(signature).stream())
        .anyMatch(name -> variables.containsKey(name) || codeOf(name).findAny().isPresent());
  }

  /**
   * Returns the reset variables that a snippet needs, each after those that it is built from.
   *
   * @throws MissingValueException if one of them cannot be worked out again
   */
  List<Variable> toWorkOutFor(String snippet) {
    CodeText.declaration(snippet)
        .map(start -> variables.get(start.group(2)))
        .ifPresent(old -> checkNotCircular(old, snippet));
    List<Variable> order = new ArrayList<>();
    if (!variables.values().stream().allMatch(Variable::hasValue)
        && !mentionedBy(snippet).stream().allMatch(Variable::hasValue)) {
      neededBy(snippet).forEach(needed -> addIfMissing(needed, List.of(), order));
    }
    return order;
  }

  /** Searches depth first. The path holds the variables that are waiting for this one. */
  private void addIfMissing(Variable variable, List<Variable> path, List<Variable> order) {
    if (variable.hasValue() || order.contains(variable)) {
      return;
    }
    if (path.contains(variable) || readsItself(variable.name, variable.source)) {
      variable.hazard = "it is built from itself";
    }
    Optional<String> obstacle = variable.obstacle();
    if (obstacle.isPresent()) {
      String link = path.isEmpty() ? "" : path.get(0).name + " needs " + variable.name + ". ";
      throw new MissingValueException(link + obstacle.get());
    }
    List<Variable> longer = Stream.concat(path.stream(), Stream.of(variable)).toList();
    neededBy(variable.source).forEach(needed -> addIfMissing(needed, longer, order));
    order.add(variable);
  }

  /** Returns the variables whose values a snippet needs, other than those that it declares. */
  List<Variable> neededBy(String snippet) {
    Names names = names(snippet);
    Set<String> needed = withCode(names.runsNow() ? names.used() : Set.of());
    names.variables().forEach(needed::remove);
    return among(needed);
  }

  /**
   * Refuses a declaration such as {@code double rate = 2 * rate}. JShell resets the variable, and
   * all that is built from it, before it works out the new value.
   */
  private void checkNotCircular(Variable old, String snippet) {
    if (old.source.strip().equals(snippet.strip())
        || !reach(CodeText.words(snippet), CodeText::words, /* pastVariables= */ true)
            .contains(old.name)) {
      return;
    }
    List<String> needed = neededBy(snippet).stream().map(variable -> variable.name).toList();
    if (readsItself(old.name, snippet)
        || reach(needed, code -> names(code).resetBy(), /* pastVariables= */ true)
            .contains(old.name)) {
      throw new MissingValueException(
          String.format(
              "%1$s cannot be declared again from its own value, or from a variable that is built"
                  + " from it, since Java resets those first. Choose a new name, or leave out the"
                  + " type: %1$s = ...",
              old.name));
    }
  }

  /**
   * A lambda or an object may refer to its own variable, since it reads it only later. So may a
   * second variable in the same declaration.
   */
  private boolean readsItself(String name, String declaration) {
    Stream<String> atOnce =
        names(declaration).used().stream().filter(used -> used.equals(name) || used.endsWith("()"));
    return names(declaration).variables().size() == 1
        && !CodeText.blanked(declaration).matches("(?s).*(->|\\)\\s*\\{).*")
        && withCode(atOnce.toList()).contains(name);
  }

  private Set<String> withCode(Collection<String> start) {
    return reach(start, code -> names(code).used(), /* pastVariables= */ false);
  }

  /** Returns these names, and those that the code behind them leads to. */
  private Set<String> reach(
      Collection<String> start, Function<String, Set<String>> namesIn, boolean pastVariables) {
    Set<String> reached = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(start);
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      if (reached.add(name)) {
        codeOf(name).map(namesIn).forEach(waiting::addAll);
        Variable variable = variables.get(name);
        if (pastVariables && variable != null) {
          waiting.addAll(namesIn.apply(variable.source));
        }
      }
    }
    return reached;
  }

  /** Returns the source of the class, or of each method, that has this name. */
  private Stream<String> codeOf(String name) {
    return Stream.concat(
            shell.methods().filter(method -> name.equals(method.name() + "()")),
            shell.types().filter(type -> name.equals(type.name())))
        .map(Snippet::source);
  }

  private List<Variable> among(Set<String> names) {
    return variables.values().stream().filter(each -> names.contains(each.name)).toList();
  }

  private Names names(String snippet) {
    return parsed.computeIfAbsent(snippet, Names::of);
  }
}
