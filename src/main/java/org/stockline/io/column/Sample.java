package org.stockline.io.column;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;

/**
 * The first rows below a header, by which its columns are judged.
 *
 * @param isComplete whether these are all the rows
 */
public record Sample(List<Grid.Line> lines, boolean isComplete) {
  /** This many values tell what kind a column is. */
  private static final int VALUES_TO_JUDGE = 50;

  /** Returns a column's values, without those that are missing. */
  Stream<String> values(int column) {
    return lines.stream().map(line -> line.cell(column)).filter(cell -> !Cells.isMissing(cell));
  }

  boolean hasValues(int column) {
    return values(column).findAny().isPresent();
  }

  long distinctValues(int column) {
    return values(column).distinct().count();
  }

  boolean hasRepeats(int column) {
    return distinctValues(column) < values(column).count();
  }

  /** Returns whether a column has values, and at least half of the first ones pass a test. */
  public boolean mostly(int column, Predicate<String> test) {
    List<String> values = values(column).limit(VALUES_TO_JUDGE).toList();
    return !values.isEmpty() && 2 * values.stream().filter(test).count() >= values.size();
  }

  /** Returns whether a column has values, and all of them pass a test. */
  boolean always(int column, Predicate<String> test) {
    return hasValues(column) && values(column).allMatch(test);
  }

  /** Returns these rows without those that have no time in a column, such as units and totals. */
  Sample withTimeIn(int column) {
    return new Sample(
        lines.stream().filter(line -> mayBeTime(line.cell(column))).toList(), isComplete);
  }

  /** Returns a cell's whole number, and 0 if it has none or a negative one. */
  static int whole(Grid.Line line, int column) {
    String digits = line.cell(column).replaceFirst("[.,]0{1,2}$", "");
    return Numbers.isSmallInteger(digits) ? Integer.parseInt(digits) : 0;
  }

  /** This is far quicker than reading the time. */
  static boolean mayBeTime(String cell) {
    return (cell.chars().anyMatch(Character::isDigit) || Dates.month(cell) > 0)
        && !Cells.mentionsTotal(cell);
  }

  /** Returns false only if every row of the file is known to have the same cell in a column. */
  boolean mayVary(int column) {
    return !isComplete || lines.stream().map(line -> line.cell(column)).distinct().count() > 1;
  }
}
