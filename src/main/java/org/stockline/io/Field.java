package org.stockline.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column that a reader knows, with the other headers that it answers to. */
enum Field {
  ITEM("sku"),
  STAGE("stage name"),
  PARENT("goes into"),
  LEAD_TIME,
  HOLDING_COST,
  QUANTITY("qty", "units"),
  DEMAND_RATE("rate", "demand", "mean demand", "demand mean"),
  DEMAND_VARIANCE("variance"),
  TARGET("service target"),
  MEASURE,
  WINDOW("time window"),
  CURRENT_LEVEL("current stock", "current"),
  DATE("order date"),
  PERIOD("date", "day", "week", "month");

  private static final Pattern NOISE = Pattern.compile("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]");

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> keys;

  Field(String... aliases) {
    keys =
        Stream.concat(Stream.of(name()), Arrays.stream(aliases))
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[ _]", ""))
            .toList();
  }

  /** Returns a header without case, spaces, punctuation, or a unit in brackets. */
  static String key(String header) {
    return header.length() > 200
        ? ""
        : NOISE.matcher(header.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Returns the columns that have this field's best-matching name. */
  List<Integer> find(List<String> headerKeys) {
    for (String key : keys) {
      if (headerKeys.contains(key)) {
        return IntStream.range(0, headerKeys.size())
            .filter(i -> headerKeys.get(i).equals(key))
            .boxed()
            .toList();
      }
    }
    return List.of();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
