package org.stockline.io.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Words;

/** Picks the rows that the user asked for with {@code withRows}. */
public final class RowFilter {
  public static final String NEGATIVE = "<0";
  public static final String POSITIVE = ">0";

  /** A message lists at most this many of a column's values. */
  private static final int MAX_VALUES_LISTED = 20;

  /** The values that are wanted in one column, and what the rows have held there so far. */
  private static final class Condition {
    final int column;
    final String header;
    final List<String> values;
    final BitSet found = new BitSet();
    final Set<String> otherValues = new LinkedHashSet<>();

    Condition(int column, String header, List<String> values) {
      this.column = column;
      this.header = header;
      this.values = values;
    }

    boolean test(String cell) {
      for (int i = 0; i < values.size(); i++) {
        if (matches(values.get(i), cell)) {
          found.set(i);
          return true;
        }
      }
      if (otherValues.size() <= MAX_VALUES_LISTED) {
        otherValues.add(cell);
      }
      return false;
    }

    List<String> missingValues() {
      return IntStream.range(0, values.size())
          .filter(i -> !found.get(i))
          .mapToObj(values::get)
          .toList();
    }
  }

  private final List<Condition> conditions = new ArrayList<>();
  private final Messages messages;

  RowFilter(List<String> names, ReadOptions options, Messages messages) {
    this.messages = messages;
    options
        .rows()
        .forEach(
            (name, values) -> {
              List<Integer> columns = Words.columnsOf(name, names);
              if (columns.size() != 1) {
                throw messages.headerError(
                    "withRows names "
                        + Text.quote(name)
                        + ", which is "
                        + (columns.isEmpty() ? "not" : "more than once")
                        + " among the columns "
                        + Text.quote(names, Messages.MAX_COLUMNS_LISTED)
                        + (columns.isEmpty()
                            ? "; check its spelling"
                            : "; give each its own header"));
              }
              conditions.add(new Condition(columns.get(0), names.get(columns.get(0)), values));
            });
  }

  private static boolean matches(String wanted, String cell) {
    if (wanted.equalsIgnoreCase(cell)
        || (cell.startsWith("'") && wanted.equalsIgnoreCase(Cells.unescapeFormula(cell)))) {
      return true;
    }
    if (isSign(wanted)) {
      return Numbers.sign(cell) == (wanted.equals(NEGATIVE) ? -1 : 1);
    }
    // pandas writes store 7 as 7.0 if its column has a blank.
    return cell.endsWith(".0") && cell.length() == wanted.length() + 2 && cell.startsWith(wanted);
  }

  private static boolean isSign(String wanted) {
    return wanted.equals(NEGATIVE) || wanted.equals(POSITIVE);
  }

  public boolean isEmpty() {
    return conditions.isEmpty();
  }

  /** Returns the values that are wanted in a column, which are none if it picks no rows. */
  public List<String> values(int column) {
    return conditions.stream()
        .filter(each -> each.column == column)
        .flatMap(each -> each.values.stream())
        .toList();
  }

  /** Returns whether all the rows that are picked have the same value in a column. */
  boolean fixes(int column) {
    return values(column).size() == 1 && !isSign(values(column).get(0));
  }

  boolean picks(Grid.Line line) {
    boolean picked = true;
    for (Condition condition : conditions) {
      if (line.has(Grid.Mark.UNCALCULATED, condition.column)
          && line.cells().stream().noneMatch(Cells::isTotal)) {
        throw messages.noValue(line, condition.column);
      }
      picked &= condition.test(line.cell(condition.column));
    }
    return picked;
  }

  /** After a pass over all rows, refuses to pick none, and notes a value that no row has. */
  void checkPass(int pickedRows) {
    for (Condition condition : conditions) {
      String missing = Text.quote(condition.missingValues(), MAX_VALUES_LISTED);
      String column = Messages.quoteHeading(condition.header);
      if (condition.found.isEmpty()) {
        throw messages.gridError(
            "has no row with "
                + missing
                + " in column "
                + column
                + "; give withRows some of its values: "
                + Text.quote(List.copyOf(condition.otherValues), MAX_VALUES_LISTED));
      }
      if (!missing.isEmpty()) {
        messages.note("No row has " + missing + " in column " + column + ".");
      }
    }
    if (pickedRows == 0 && !isEmpty()) {
      throw messages.gridError(
          "has no row in which " + this + "; widen or leave out one of the calls of withRows");
    }
  }

  /** Returns the conditions in words, or the empty text if there are none. */
  @Override
  public String toString() {
    return conditions.stream()
        .map(
            each ->
                Messages.quoteHeading(each.header)
                    + (each.values.size() == 1 ? " is " : " is one of ")
                    + Text.quote(each.values, MAX_VALUES_LISTED))
        .collect(Collectors.joining(" and "));
  }
}
