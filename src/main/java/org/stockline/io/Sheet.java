package org.stockline.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.FileBytes;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;
import org.stockline.io.grid.PackedCells;
import org.stockline.io.value.Numbers;

/**
 * The one reader behind every format: a header, the rows below it, and the notes made while reading
 * them.
 */
final class Sheet {
  /** The limits on rows that are gone through once, and on those that are held in memory. */
  static final int MOST_STREAMED_ROWS = 2_000_000;

  static final int MOST_ROWS = 1_000_000;
  private static final long MOST_HELD_BYTES = 50L << 20;

  final Grid grid;
  final FileOptions options;
  final Header header;

  /** The first rows, by which columns are judged. */
  final List<Grid.Line> sample;

  private final boolean sampleIsAll;
  final Messages messages;
  private Grid.@Nullable Line units;

  Sheet(
      Grid grid,
      Grid.Line names,
      List<Grid.Line> sample,
      boolean sampleIsAll,
      Format format,
      FileOptions options) {
    this.grid = grid;
    this.options = options;
    this.sample = sample;
    this.sampleIsAll = sampleIsAll;
    messages = new Messages(grid, names);
    header = new Header(this, names.cells(), format, options);
  }

  /** Returns a column's first values. */
  Stream<String> values(int column) {
    return sample.stream().map(line -> line.cell(column)).filter(cell -> !Cells.isMissing(cell));
  }

  /** Returns whether at least half of a column's first values pass a test, and there are any. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> values = values(column).limit(50).toList();
    return !values.isEmpty() && 2 * values.stream().filter(test).count() >= values.size();
  }

  boolean mayHaveValues(int column) {
    return values(column).findAny().isPresent()
        || (!sampleIsAll && !header.heading(column).text.isEmpty());
  }

  boolean mayVary(int column) {
    return !sampleIsAll || sample.stream().map(line -> line.cell(column)).distinct().count() > 1;
  }

  /**
   * Takes the first row as one of units if it has words where these columns have numbers, and no
   * key. Returns its line, or 0.
   */
  int skipUnits(int keyColumn, List<Integer> numbers) {
    Grid.Line first = sample.get(0);
    List<String> cells = numbers.stream().map(first::cell).toList();
    if (sample.size() > 1
        && first
            .cell(keyColumn)
            .matches(
                "(?i)|[-–]|[(\\[].*|units?|text|name|date|days?|weeks?|months?|[-dmyhs/.: ]{4,}")
        && cells.stream().noneMatch(Numbers::isNumber)
        && cells.stream().anyMatch(cell -> !Cells.isMissing(cell))) {
      units = first;
    }
    return units == null ? 0 : first.number();
  }

  /** Returns a column's heading, with its cell in the row of units. */
  Heading heading(int column) {
    Heading heading = header.heading(column);
    return units == null || units.cell(column).isEmpty()
        ? heading
        : new Heading(heading.text + " (" + units.cell(column) + ")");
  }

  /** Returns the unit of time that a field's heading names. */
  @Nullable TimeScale unit(Field field) {
    return header.has(field) ? heading(header.column(field)).unit : null;
  }

  /** Notes a heading that says more than the reader can act on, such as "Sales (thousands)". */
  void noteRemark(int column) {
    if (column >= 0 && !heading(column).remark.isEmpty()) {
      messages.note(
          "The numbers in column "
              + heading(column)
              + " are used as they stand, whatever its brackets say.");
    }
  }

  /** Notes that a table's item codes have been through a column of numbers. */
  void noteNumericItems() {
    int column = header.column(Field.ITEM);
    if (grid.origin() == Grid.Origin.TABLE && column >= 0 && sample.get(0).numeric().get(column)) {
      messages.note(
          "The table holds column "
              + header.heading(column)
              + " as numbers, so codes may have lost leading zeros, and 007 become one item with 7. Read the file by its Path to keep them.");
    }
  }

  /** Goes through the rows. */
  void forEach(Consumer<Row> visitor) {
    scan(MOST_STREAMED_ROWS, visitor);
  }

  /** Returns all the rows, with only the cells that are used. */
  List<Row> rows(Field... names) {
    List<Row> rows = new ArrayList<>();
    long[] bytes = {0};
    scan(
        MOST_ROWS,
        row -> {
          for (Field field : names) {
            messages.checkEncoding(row.cell(field), row.line(), header.column(field));
          }
          PackedCells cells =
              new PackedCells(
                  row.source().cells(),
                  column -> column >= header.width() || header.isUsed(column));
          bytes[0] += cells.length();
          FileBytes.checkSize("what is used of " + grid.name(), bytes[0], MOST_HELD_BYTES);
          rows.add(new Row(this, new Grid.Line(row.line(), cells, row.source().numeric())));
        });
    return rows;
  }

  private void scan(int most, Consumer<Row> visitor) {
    int[] count = {0};
    int first = units == null ? sample.get(0).number() : units.number() + 1;
    grid.scan(
        line -> {
          if (line.number() >= first) {
            if (++count[0] > most) {
              throw new IllegalArgumentException(
                  grid.name()
                      + " has more than the limit of "
                      + Text.count(most)
                      + " rows; split it");
            }
            visitor.accept(new Row(this, line));
          }
          return true;
        });
    if (count[0] == 0) {
      throw noRows();
    }
  }

  IllegalArgumentException noRows() {
    return new IllegalArgumentException(
        grid.name() + " has a header and no rows; add at least one");
  }
}
