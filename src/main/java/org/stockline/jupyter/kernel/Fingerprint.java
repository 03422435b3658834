package org.stockline.jupyter.kernel;

import java.lang.constant.Constable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.text.Format;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A hash of all that a variable holds, by which to tell later whether it was changed. */
final class Fingerprint {
  /**
   * Beyond this many values, a fingerprint would slow a cell visibly. An array of numbers is one.
   */
  private static final int MOST_VALUES = 2_000_000;

  /** An object that must be opened takes as long as so many plain values. */
  private static final int COST_OF_OPENING = 20;

  /** A table keeps its columns in these collections, which hash their contents quickly. */
  private static final String FASTUTIL = "it.unimi.";

  /** The library's own values never change, but for its tables and their columns. */
  private static final String STOCKLINE = "org.stockline.";

  /** A figure holds this template engine, whose caches fill when the figure is shown. */
  private static final String PEBBLE = "io.pebbletemplates.";

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> waiting = new ArrayDeque<>();
  private boolean isKnown = true;
  private int cost;
  private long hash;

  private Fingerprint() {}

  /**
   * Returns the fingerprint of a static field. There is none for a value that is too large, or that
   * hides its state and changes as it is used, such as a random generator or an open file.
   */
  static OptionalLong of(Field variable) {
    Fingerprint print = new Fingerprint();
    try {
      print.add(variable.get(null));
      while (print.isKnown && !print.waiting.isEmpty()) {
        print.addContents(print.waiting.remove());
      }
    } catch (IllegalAccessException | RuntimeException | LinkageError | VirtualMachineError e) {
      // Another thread may be changing it, or its text may be endless. Neither may fail the cell.
      return OptionalLong.empty();
    }
    return print.isKnown ? OptionalLong.of(print.hash) : OptionalLong.empty();
  }

  private void add(@Nullable Object value) {
    isKnown &= ++cost <= MOST_VALUES;
    if (value == null || value instanceof Constable || isIn(value, FASTUTIL)) {
      mix(Objects.hashCode(value));
    } else if (isImmutable(value) || isIn(value, PEBBLE)) {
      mix(System.identityHashCode(value));
    } else if (value.getClass().isArray() && !(value instanceof Object[])) {
      mix(Arrays.deepHashCode(new Object[] {value}));
    } else if (seen.add(value)) {
      cost += COST_OF_OPENING;
      waiting.add(value);
    }
  }

  private static boolean isImmutable(Object value) {
    return isIn(value, STOCKLINE) && !(value instanceof Table || value instanceof Column);
  }

  private static boolean isIn(Object value, String packagePrefix) {
    return value.getClass().getName().startsWith(packagePrefix);
  }

  private void addContents(Object value) throws IllegalAccessException {
    if (value instanceof Object[] array) {
      addAll(Arrays.asList(array));
    } else if (value instanceof Collection<?> collection) {
      addAll(collection);
    } else if (value instanceof Map<?, ?> map) {
      addAll(map.keySet());
      addAll(map.values());
    } else if (value instanceof Format) {
      // In JDK 25 its text spells out every digit that it allows, and a table's allows 2^31.
      mix(value.hashCode());
    } else if (value.getClass().getModule().isNamed()) {
      // The JDK's fields cannot be read, but the text of most of its objects shows their state.
      isKnown &=
          !(value instanceof RandomGenerator
              || value instanceof Iterator
              || value instanceof AutoCloseable);
      mix(value.toString().hashCode());
    }
    for (Class<?> type = value.getClass();
        !type.getModule().isNamed();
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          field.setAccessible(true);
          add(field.get(value));
        }
      }
    }
  }

  private void addAll(Collection<?> values) {
    mix(values.size());
    for (Iterator<?> each = values.iterator(); isKnown && each.hasNext(); ) {
      add(each.next());
    }
  }

  private void mix(int part) {
    hash = 0x9E3779B97F4A7C15L * (hash + part + 1); // An odd multiplier loses no bits.
  }
}
