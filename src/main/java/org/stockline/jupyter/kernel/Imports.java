package org.stockline.jupyter.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;

/**
 * Keeps the imports that a notebook starts with out of the way of its own types. If two types are
 * both called Path, JShell refuses every later cell.
 */
final class Imports {
  /** Matches a line that declares or imports a type, with the type's simple name as group 1. */
  private static final Pattern NEW_TYPE =
      Pattern.compile(
          "(?m)^(?:(?:[a-z]+ ){0,3}(?:class|record|enum|interface) +|import +[\\w.]+\\.)(\\w+)(?![\\w.])");

  private Imports() {}

  /** Drops the import of each name that this code gives to another type. */
  static void dropThoseRedefinedBy(String code, JShell shell) {
    Set<String> names =
        NEW_TYPE.matcher(code).results().map(match -> match.group(1)).collect(Collectors.toSet());
    shell
        .imports()
        .filter(each -> names.contains(each.name()) && !code.contains(each.source().strip()))
        .toList()
        .forEach(shell::drop);
  }

  /** Returns the import statements that are not in force, and whose names no cell has declared. */
  static List<String> missing(List<String> statements, JShell shell) {
    List<String> missing = new ArrayList<>(statements);
    shell.imports().forEach(present -> missing.remove(present.source().strip()));
    shell.types().forEach(own -> missing.removeIf(line -> line.endsWith("." + own.name() + ";")));
    return missing;
  }
}
