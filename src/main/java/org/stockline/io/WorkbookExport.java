package org.stockline.io;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.io.grid.Cells;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Writes tables as the sheets of a workbook. Text goes into cells of text, so none is run or loses
 * its zeros.
 */
final class WorkbookExport {
  private static final int LONGEST_CELL = 32_767;
  private static final int WIDEST_COLUMN = 60;

  /** What XML cannot hold, and text that would look like the escape for it. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]|_(?=x[0-9A-Fa-f]{4}_)");

  private WorkbookExport() {}

  static void write(List<Table> tables, @Nullable String firstName, OutputStream out)
      throws IOException {
    Workbook book = new Workbook(out, "Stockline", null);
    for (int i = 0; i < tables.size(); i++) {
      Table table = tables.get(i);
      if (table.rowCount() >= Worksheet.MAX_ROWS || table.columnCount() > Worksheet.MAX_COLS) {
        throw new IllegalArgumentException(
            "a table of "
                + Text.count(table.rowCount(), "row")
                + " and "
                + Text.count(table.columnCount(), "column")
                + " does not fit in a sheet; save it as .csv");
      }
      String name = i == 0 && firstName != null ? firstName : table.name();
      write(
          table,
          book.newWorksheet(
              name == null || name.isBlank() ? "Table" : name.replaceAll("^'|'$|\\p{Cntrl}", " ")));
    }
    book.finish();
  }

  private static void write(Table table, Worksheet sheet) throws IOException {
    for (int c = 0; c < table.columnCount(); c++) {
      Column<?> column = table.column(c);
      int longest =
          column instanceof NumericColumn
              ? 10
              : IntStream.range(0, Math.min(1000, column.size()))
                  .map(row -> Cells.text(column, row).length())
                  .max()
                  .orElse(0);
      sheet.width(
          c,
          2
              + Math.min(
                  table.columnCount() == 1 ? 150 : WIDEST_COLUMN,
                  Math.max(longest, column.name().length())));
      sheet.inlineString(0, c, safe(column.name()));
      sheet.style(0, c).bold().set();
    }
    sheet.freezePane(0, 1);
    for (int row = 0; row < table.rowCount(); row++) {
      Job.poll();
      for (int c = 0; c < table.columnCount(); c++) {
        if (!table.column(c).isMissing(row)) {
          write(table.column(c), row, sheet, c);
        }
      }
      if (row % 1000 == 999) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static void write(Column<?> column, int row, Worksheet sheet, int c) {
    Object value = column.get(row);
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      sheet.value(row + 1, c, new BigDecimal(Cells.text(column, row)));
    } else if (value instanceof Boolean flag) {
      sheet.value(row + 1, c, flag);
    } else if (value instanceof LocalDate date) {
      sheet.value(row + 1, c, date);
      sheet.style(row + 1, c).format("yyyy-mm-dd").set();
    } else {
      sheet.inlineString(row + 1, c, safe(Cells.text(column, row)));
      // With the format of text, a cell stays text when it is edited too.
      sheet.style(row + 1, c).format("@").set();
    }
  }

  private static String safe(String text) {
    if (text.length() > LONGEST_CELL) {
      throw new IllegalArgumentException(
          "the text "
              + Text.quote(text)
              + " is longer than the "
              + Text.count(LONGEST_CELL)
              + " characters of a workbook's cell; save it as .csv");
    }
    return UNSAFE
        .matcher(text)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }
}
