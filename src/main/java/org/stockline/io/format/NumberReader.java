package org.stockline.io.format;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sample;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.ValueColumns;
import org.stockline.io.value.DecimalMarkEvidence;
import org.stockline.io.value.Numbers;

/**
 * Reads a sheet's numbers. The decimal mark comes from the options, or else from the cells that can
 * be read only one way. If nothing settles a cell such as 1,250, the sheet is refused.
 */
final class NumberReader {
  /** A count that a program has calculated may be this far from a whole number. */
  private static final double MAX_ROUNDING_ERROR = 1e-9;

  private final Sheet sheet;
  private final List<Integer> columns;
  private final Consumer<Consumer<Row>> forEachRow;

  /** The decimal mark, or {@link Numbers#NO_MARK} while no cell has needed it. */
  private char mark;

  /** Why nothing settles the mark, once that is known. */
  private @Nullable IllegalArgumentException doubt;

  private NumberReader(Sheet sheet, List<Integer> columns, Consumer<Consumer<Row>> forEachRow) {
    this.sheet = sheet;
    this.columns = columns;
    this.forEachRow = forEachRow;
    mark = sheet.options().decimalMark();
  }

  /** Reads these columns of streamed rows, and scans the file again only if a cell is ambiguous. */
  static NumberReader streaming(Sheet sheet, List<Integer> columns) {
    return new NumberReader(sheet, columns, sheet::forEach);
  }

  /** Reads these columns of rows in memory, and refuses at once if any cell stays ambiguous. */
  static NumberReader of(Sheet sheet, List<Row> rows, List<Integer> columns) {
    NumberReader numbers = lazily(sheet, rows, columns);
    numbers.settleMark();
    return numbers;
  }

  /** Does the same, but refuses only when an ambiguous cell is read. */
  static NumberReader lazily(Sheet sheet, List<Row> rows, List<Integer> columns) {
    return new NumberReader(sheet, columns, rows::forEach);
  }

  private void settleMark() {
    if (doubt != null) {
      throw doubt;
    }
    if (mark == Numbers.NO_MARK) {
      DecimalMarkEvidence evidence = new DecimalMarkEvidence(sheet.messages());
      forEachRow.accept(row -> columns.forEach(column -> evidence.add(row.source(), column)));
      try {
        mark = evidence.decide(sheet.grid().pointIsDecimal(), this::evidenceOfUnusedColumns);
      } catch (IllegalArgumentException e) {
        doubt = e;
        throw e;
      }
    }
  }

  /** Looks at the first rows of the other numeric columns, such as prices. */
  private DecimalMarkEvidence evidenceOfUnusedColumns() {
    DecimalMarkEvidence evidence = new DecimalMarkEvidence(sheet.messages());
    Sample sample = sheet.header().sample();
    for (int column :
        Stream.concat(
                sheet.header().unused().stream(),
                sheet.header().columns(ValueColumns.FIELDS).stream())
            .toList()) {
      if (sample.mostly(column, Numbers::isNumber)) {
        sample.lines().forEach(line -> evidence.add(line, column));
      }
    }
    return evidence;
  }

  /** Returns a cell's number, or NaN if it has none. */
  double valueOrNaN(Row row, int column) {
    String cell = row.cell(column);
    if (Numbers.isSmallInteger(cell)) {
      return Integer.parseInt(cell);
    }
    String numeral = Numbers.numeral(cell);
    boolean withPoint = Numbers.canParse(numeral, '.');
    char cellMark = withPoint ? '.' : ',';
    if (!row.source().numeric().get(column)) {
      if (sheet.options().decimalMark() != Numbers.NO_MARK) {
        cellMark = mark;
      } else if (withPoint
          && Numbers.canParse(numeral, ',')
          && (numeral.contains(",") || numeral.contains("."))) {
        // The cell is ambiguous, so the other cells decide.
        settleMark();
        cellMark = mark;
      }
    }
    if (!Numbers.canParse(numeral, cellMark)) {
      return Double.NaN;
    }
    double value = Numbers.parse(numeral, cellMark);
    return cell.endsWith("%") ? Numbers.fromPercent(value) : value;
  }

  /** Returns a cell's number, and refuses a cell that has none. */
  double value(Row row, Field field) {
    int column = sheet.header().column(field);
    double value = valueOrNaN(row, column);
    if (Double.isNaN(value)) {
      throw notANumber(row, column);
    }
    return value;
  }

  /** Returns a cell's number, which must be finite and at least 0. */
  double notNegative(Row row, Field field) {
    double value = value(row, field);
    return row.at(field, () -> Checks.notNegative(field.toString(), value));
  }

  /** Returns a cell's share, which may be a number of percent if its heading says so. */
  double share(Row row, Field field) {
    double given = value(row, field);
    return given > 1 && sheet.heading(field).isPercent() ? Numbers.fromPercent(given) : given;
  }

  /** Returns a cell's number, which must be whole and at least 0. */
  int count(Row row, Field field) {
    double value = notNegative(row, field);
    if (Math.abs(value - Math.rint(value)) > MAX_ROUNDING_ERROR || value > Integer.MAX_VALUE) {
      throw row.error(
          field,
          "is not a whole number up to "
              + Text.count(Integer.MAX_VALUE)
              + "; count in whole units");
    }
    return (int) Math.rint(value);
  }

  /** Returns the error for a cell that has no number. */
  IllegalArgumentException notANumber(Row row, int column) {
    String cell = row.cell(column);
    if (cell.isEmpty()) {
      return row.error(column, "is empty; give a number");
    }
    if (row.source().lacksValue(column)) {
      return sheet.messages().noValue(row.source(), column);
    }
    if (cell.startsWith("=")) {
      return row.error(
          column,
          "is a formula with no saved value; open the file in a spreadsheet program and save it again");
    }
    String example = mark == ',' ? "0,5" : "0.5";
    return row.error(
        column, "is not a number; write one such as 12 or " + example + ", without a unit");
  }
}
