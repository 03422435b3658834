package org.stockline.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks of input, whose messages name the field, the value and the fix. */
public final class Checks {
  /** Keeps sums and products of inputs far from overflow. */
  private static final double LARGEST = 1e100;

  public static final String INTEGER_DIVISION =
      " (if it is a fraction, beware of integer division: write 5.0/7, as 5/7 is 0)";

  private Checks() {}

  /** Returns the value if it is finite and at least zero. */
  public static double notNegative(String field, double value) {
    if (!Double.isFinite(value)) {
      throw bad(field, value, "is not a finite number; give an ordinary number such as 0.5");
    }
    if (value < 0) {
      throw bad(field, value, "is negative; give 0 or more");
    }
    if (value > LARGEST) {
      throw bad(field, value, "is too large to compute with; use a larger unit");
    }
    return value + 0.0; // Turns -0.0 into 0.0.
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(String field, double value) {
    if (value <= 0) {
      throw bad(
          field,
          value,
          "is not positive; give a number above 0" + (value == 0 ? INTEGER_DIVISION : ""));
    }
    return notNegative(field, value);
  }

  /** Refuses a value outside 0 to 1. */
  public static void probability(double p) {
    if (!(p >= 0 && p <= 1)) {
      throw bad("probability", p, "is not between 0 and 1; give a share such as 0.95");
    }
  }

  /**
   * Returns an argument unless it is null, which in a notebook has two usual causes.
   *
   * @param type leave this out: the compiler then passes an empty array of the argument's type
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // Only the array's class is read.
  public static <T> T given(@Nullable T argument, T... type) {
    if (argument == null) {
      String name = type.getClass().getComponentType().getSimpleName();
      throw new IllegalArgumentException(
          "the "
              + name.replaceAll("\\B(?=[A-Z])", " ").toLowerCase(Locale.ROOT)
              + " is null; give it a value. In a notebook, a variable is null if its cell failed, or"
              + " if what it was built from has changed: choose Run > Run All Above Selected Cell");
    }
    return argument;
  }

  /** Returns the name if it has any text. */
  public static String name(String kind, @Nullable String name) {
    if (name == null || name.isBlank()) {
      throw new IllegalArgumentException(kind + " name is empty; give every " + kind + " a name");
    }
    return name;
  }

  /**
   * Returns what a map has under a name, in constant time, and refuses a name that it lacks.
   *
   * @param whereAndFix ends the error, as in "the chain; use one of ..."
   */
  public static <T> T lookUp(
      Map<String, T> map, String kind, String name, Supplier<String> whereAndFix) {
    T found = map.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          Text.named(kind, name) + " is not in " + whereAndFix.get());
    }
    return found;
  }

  /**
   * Refuses a name that is taken already. The fix ends the error, as in "give each its own name".
   */
  public static void notTaken(boolean taken, String kind, String name, String fix) {
    if (taken) {
      throw new IllegalArgumentException(Text.named(kind, name) + " appears twice; " + fix);
    }
  }

  /** Returns the values of something named, if there are any. */
  public static List<Double> values(String kind, String name, double... values) {
    if (values.length == 0) {
      throw new IllegalArgumentException(
          Text.named(kind, name(kind, name)) + " has no values; give at least one");
    }
    name(kind, name);
    return Arrays.stream(values).boxed().toList();
  }

  /** Returns the error "field value problem". */
  public static IllegalArgumentException bad(String field, double value, String problem) {
    return new IllegalArgumentException(field + " " + Text.brief(value) + " " + problem);
  }
}
