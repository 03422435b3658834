package org.stockline.jupyter.kernel;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Quick looks at a cell's text, for where parsing would be too slow or the code is unfinished. */
final class CodeText {
  private static final Pattern LITERAL_OR_COMMENT =
      Pattern.compile(
          String.join(
              "|",
              "(?s)\"\"\".*?\"\"\"", // a text block
              "\"(?:\\\\.|[^\"\\\\\\n])*+\"?", // a string, which may still lack its closing quote
              "'(?:\\\\.|[^'\\\\])'", // a character
              "//[^\\n]*",
              "/\\*.*?\\*/"));

  /** Matches the start of a variable's declaration, with its type and name as groups 1 and 2. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "\\s*+([^=(){};]*[^=(){};.\\s])\\s+(\\p{javaJavaIdentifierPart}++)\\s*=(?!=)");

  /** Matches a name that follows no dot, and any bracket after it, as groups 1 and 2. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?<![.\\p{javaJavaIdentifierPart}])(\\p{javaJavaIdentifierPart}+)\\s*(\\()?");

  private CodeText() {}

  /** Returns the code with spaces in place of its literals and comments, so positions stay. */
  static String blanked(String code) {
    return LITERAL_OR_COMMENT.matcher(code).replaceAll(match -> " ".repeat(match.group().length()));
  }

  /** Returns the type and name, as groups 1 and 2, if a snippet declares a variable and sets it. */
  static Optional<MatchResult> declaration(String snippet) {
    Matcher start = DECLARATION.matcher(blanked(snippet));
    return start.lookingAt() ? Optional.of(start) : Optional.empty();
  }

  /** Returns all that {@link Names#used} has for a snippet, with its local names and keywords. */
  static Set<String> words(String snippet) {
    int declaredAt = declaration(snippet).map(start -> start.start(2)).orElse(-1);
    Set<String> words = new LinkedHashSet<>();
    for (MatchResult name : NAME.matcher(blanked(snippet)).results().toList()) {
      if (name.start() != declaredAt) {
        words.add(name.group(1));
      }
      if (name.group(2) != null) {
        words.add(name.group(1) + "()");
      }
    }
    return words;
  }
}
