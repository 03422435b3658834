package org.stockline.internal.table;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.DescribedTable.ByStage;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.TimeScale;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Builds a Tablesaw table from a list, one column at a time. The table remembers what each column
 * measures, so that a notebook or a workbook can label it with its unit.
 */
public final class Tables<T> {
  private final DescribedTable table;
  private final List<T> rows;

  private Tables(String name, List<T> rows) {
    this.table = new DescribedTable(name);
    this.rows = rows;
  }

  /** Starts a table with a row for each element. */
  public static <T> Tables<T> of(String name, List<T> rows) {
    return new Tables<>(name, rows);
  }

  /** Starts a table with a row for each number from 0 to {@code count - 1}. */
  public static Tables<Integer> indexed(String name, int count) {
    return of(name, IntStream.range(0, count).boxed().toList());
  }

  /** Returns what a column measures. A table that was not built here has no dimensions. */
  public static Dimension dimension(Table table, String column) {
    return DescribedTable.factsOf(table).dimension(column);
  }

  /** Returns the values behind a column, if its cells are lists. */
  public static Optional<ByStage> byStage(Table table, String column) {
    return Optional.ofNullable(DescribedTable.factsOf(table).lists.get(column));
  }

  /**
   * Adds a column of another table, with what is known of it.
   *
   * @param rows for each row, the row of the other table to take
   */
  public static void copyColumn(Table from, Column<?> column, int[] rows, Table to) {
    to.addColumns(column.subset(rows));
    if (to instanceof DescribedTable own) {
      own.dimensions.put(column.name(), dimension(from, column.name()));
      byStage(from, column.name())
          .ifPresent(
              list ->
                  own.lists.put(
                      column.name(),
                      new ByStage(
                          list.name(), list.dimension(), row -> list.values().apply(rows[row]))));
    }
  }

  /** Adds a text column that lists a value for each stage, such as [11, 14], or is blank. */
  public Tables<T> byStage(
      String name, String nameOfOne, Dimension dimension, Function<T, List<?>> values) {
    table.lists.put(name, new ByStage(nameOfOne, dimension, row -> values.apply(rows.get(row))));
    return text(name, row -> listed(values.apply(row)));
  }

  private static String listed(List<?> values) {
    if (values.isEmpty()) {
      return "";
    }
    return values.stream()
        .map(value -> value instanceof Double number ? Text.exact(number) : String.valueOf(value))
        .toList()
        .toString();
  }

  /** Adds the column local_levels. */
  public Tables<T> localLevels(Function<T, Collection<Integer>> levels) {
    return byStage(
        "local_levels", "local_level", Dimension.NONE, row -> List.copyOf(levels.apply(row)));
  }

  /** Adds a text column. */
  public Tables<T> text(String name, Function<T, String> value) {
    StringColumn column = StringColumn.create(name);
    rows.forEach(row -> column.append(value.apply(row)));
    return add(column);
  }

  /** Adds a column of sentences, which a notebook sets below the numbers. */
  public Tables<T> sentences(String name, Function<T, String> value) {
    table.sentences.add(name);
    return text(name, value);
  }

  /** Adds a text column, unless it would be empty in every row. */
  public Tables<T> textUnlessBlank(String name, Function<T, String> value) {
    return rows.stream().map(value).allMatch(String::isEmpty) ? this : text(name, value);
  }

  /** Adds a column of integers. */
  public Tables<T> integer(String name, ToIntFunction<T> value) {
    return add(IntColumn.create(name, rows.stream().mapToInt(value).toArray()));
  }

  /** Adds a column of integers that may be very large. */
  public Tables<T> large(String name, ToLongFunction<T> value) {
    return add(LongColumn.create(name, rows.stream().mapToLong(value).toArray()));
  }

  /** Adds a column of real numbers, in which NaN is a missing value. */
  public Tables<T> number(String name, ToDoubleFunction<T> value) {
    return add(DoubleColumn.create(name, rows.stream().mapToDouble(value).toArray()));
  }

  /** Adds a column of real numbers that have a dimension. */
  public Tables<T> number(String name, Dimension dimension, ToDoubleFunction<T> value) {
    table.dimensions.put(name, dimension);
    return number(name, value);
  }

  /** Adds a column of real numbers by which the rows can be grouped. */
  public Tables<T> factor(String name, Dimension dimension, ToDoubleFunction<T> value) {
    table.dimensions.put(name, dimension);
    FactorColumn column = new FactorColumn(name);
    rows.forEach(row -> column.append(value.applyAsDouble(row)));
    return add(column);
  }

  /** Adds a column of lengths of time. */
  public Tables<T> time(String name, ToDoubleFunction<T> value) {
    return number(name, Dimension.TIME, value);
  }

  /** Adds a column of costs per unit of time. */
  public Tables<T> cost(String name, ToDoubleFunction<T> value) {
    return number(name, Dimension.COST, value);
  }

  /** Adds a column of amounts of money. */
  public Tables<T> money(String name, ToDoubleFunction<T> value) {
    return number(name, Dimension.MONEY, value);
  }

  /** Adds a column of shares, such as fill rates. */
  public Tables<T> share(String name, ToDoubleFunction<T> value) {
    return number(name, Dimension.SHARE, value);
  }

  /**
   * Adds how long stock lasts: as days_of_cover if the unit of time is known, and else as cover.
   */
  public Tables<T> cover(@Nullable TimeScale unit, ToDoubleFunction<T> time) {
    return unit == null
        ? number("cover", time)
        : number("days_of_cover", row -> unit.convert(time.applyAsDouble(row), TimeScale.DAY));
  }

  /** Adds a column of dates. */
  public Tables<T> date(String name, Function<T, LocalDate> value) {
    return add(DateColumn.create(name, rows.stream().map(value).toList()));
  }

  /** Adds a column of true and false. */
  public Tables<T> flag(String name, Predicate<T> value) {
    BooleanColumn column = BooleanColumn.create(name);
    rows.forEach(row -> column.append(value.test(row)));
    return add(column);
  }

  /** Says what each row's numbers measure, by the text in the first column. */
  public Tables<T> measures(Map<String, Dimension> dimensions) {
    table.measures = dimensions;
    return this;
  }

  /** Names the columns that together tell the rows apart, if the first alone does not. */
  public Tables<T> keys(String... columns) {
    table.keys = List.of(columns);
    return this;
  }

  /**
   * Names the columns that a notebook shows after the keys; it folds the others away. A name that
   * the table lacks is skipped.
   */
  public Tables<T> leading(String... columns) {
    table.leading = List.of(columns);
    return this;
  }

  /**
   * Says that the rows are alternatives, so that a notebook shows the digits in which they differ.
   */
  public Tables<T> alternatives() {
    table.listsAlternatives = true;
    return this;
  }

  /** Returns the table as a report, which a notebook labels and lays out as it does a result's. */
  public Table report(Function<Dimension, String> units) {
    table.units = units;
    return table;
  }

  /** Returns the table. */
  public Table build() {
    return table;
  }

  private Tables<T> add(Column<?> column) {
    table.addColumns(column);
    return this;
  }
}
