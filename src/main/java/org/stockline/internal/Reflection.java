package org.stockline.internal;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads and sets private fields of other libraries, where they offer no other way. Every caller
 * still works if a field is missing.
 */
public final class Reflection {
  private Reflection() {}

  /** Returns an object's field of this name, if it has one that is set. */
  public static Optional<Object> field(Object owner, String name) {
    try {
      Optional<Field> field = find(owner, name);
      return field.isEmpty() ? Optional.empty() : Optional.ofNullable(field.get().get(owner));
    } catch (IllegalAccessException e) {
      return Optional.empty();
    }
  }

  /** Sets a field that the library left null, and would then fail on. */
  public static void fillIn(Object owner, String name, Object value) {
    if (field(owner, name).isEmpty()) {
      set(owner, name, value);
    }
  }

  /** Sets an object's field of this name, if it has one. */
  public static void set(Object owner, String name, Object value) {
    try {
      Optional<Field> field = find(owner, name);
      if (field.isPresent()) {
        field.get().set(owner, value);
      }
    } catch (IllegalAccessException e) {
      // The library then goes on with the value that it had.
    }
  }

  private static Optional<Field> find(Object owner, String name) {
    return Stream.<Class<?>>iterate(owner.getClass(), Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> field.getName().equals(name) && field.trySetAccessible())
        .findFirst();
  }
}
