package org.stockline.jupyter.kernel;

import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One declaration of a notebook's variable, and what has become of its value since. */
final class Variable {
  static final String FAILED = "its cell failed. Mend and run";
  static final String STOPPED = "its cell was stopped. Run";

  final String name;
  final String source;

  /** The number that Jupyter shows beside the cell that declared it. */
  final int cell;

  /** What was declared again, and so made JShell reset it. Empty while it has its value. */
  final Set<String> resetBy = new LinkedHashSet<>();

  /** If its declaration gave it no value, {@link #FAILED} or {@link #STOPPED}. */
  @Nullable String failure;

  /**
   * A known reason against running its declaration again, such as "its declaration writes a file".
   */
  @Nullable String hazard;

  /** After a reset JShell uses a new field, so this one keeps the last value. */
  private final @Nullable Field field;

  private OptionalLong asDeclared = OptionalLong.empty();

  Variable(String name, String source, int cell, @Nullable Field field) {
    this.name = name;
    this.source = source;
    this.cell = cell;
    this.field = field;
  }

  boolean hasValue() {
    return failure == null && resetBy.isEmpty();
  }

  /** An assignment gives it a value, which its declaration would not give again. */
  void noteAssignment() {
    failure = null;
    resetBy.clear();
    hazard = "it was assigned after its declaration";
  }

  OptionalLong fingerprint() {
    return field == null ? OptionalLong.empty() : Fingerprint.of(field);
  }

  void rememberValue() {
    asDeclared = fingerprint();
  }

  /** Returns "was changed" or "may have been changed", unless it still has this fingerprint. */
  Optional<String> changeSince(OptionalLong before) {
    if (before.isEmpty()) {
      return Optional.of("may have been changed");
    }
    return before.equals(fingerprint()) ? Optional.empty() : Optional.of("was changed");
  }

  /** Returns why a variable with no value cannot be worked out again, and what to do instead. */
  Optional<String> obstacle() {
    if (resetBy.isEmpty()) {
      return Optional.of(name + " has no value, since " + failure + " " + place());
    }
    return Optional.ofNullable(hazard)
        .or(() -> changeSince(asDeclared).map(change -> "it " + change + " after its declaration"))
        .map(
            reason ->
                String.format(
                    "%s lost its value when %s changed, and is not safe to work out again: %s. Run %s",
                    name, listed(resetBy), reason, place()));
  }

  /**
   * Returns its cell's number, and below that its first line of code, which comments may precede.
   */
  String place() {
    String code = CodeText.blanked(source);
    String fromCode = source.substring(code.length() - code.stripLeading().length());
    return "cell [" + cell + "]:\n    " + fromCode.lines().findFirst().orElse("");
  }

  /** Returns names as a list in a sentence: "a, b and c". */
  static String listed(Set<String> names) {
    return String.join(", ", names).replaceFirst(", (\\S+)$", " and $1");
  }
}
