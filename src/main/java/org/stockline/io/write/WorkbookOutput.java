package org.stockline.io.write;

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
 * Writes tables as the sheets of a workbook. Text is stored as text, so that it neither runs as a
 * formula nor loses its leading zeros.
 */
final class WorkbookOutput {
  /** Excel's limit on the characters in a cell. */
  private static final int MAX_CELL_LENGTH = 32_767;

  /** Widths are in characters. A lone column, such as that of the notes, may fill the screen. */
  private static final int MAX_WIDTH = 60;

  private static final int MAX_WIDTH_OF_LONE_COLUMN = 150;
  private static final int NUMBER_WIDTH = 10;
  private static final int MARGIN = 2;

  /** A column's width is fitted to this many rows. */
  private static final int ROWS_TO_FIT = 1000;

  /** Rows are held in memory until they are flushed. */
  private static final int ROWS_PER_FLUSH = 1000;

  /** A sheet's name may have no control character, and no apostrophe at either end. */
  private static final Pattern NOT_IN_SHEET_NAME = Pattern.compile("^'|'$|\\p{Cntrl}");

  /** The characters that XML cannot hold, and an underscore that would be read as their escape. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]|_(?=x[0-9A-Fa-f]{4}_)");

  private WorkbookOutput() {}

  static void write(List<Table> tables, @Nullable String firstSheetName, OutputStream out)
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
      String name = i == 0 && firstSheetName != null ? firstSheetName : table.name();
      writeSheet(table, book.newWorksheet(sheetName(name)));
    }
    book.finish();
  }

  private static String sheetName(@Nullable String name) {
    return name == null || name.isBlank()
        ? "Table"
        : NOT_IN_SHEET_NAME.matcher(name).replaceAll(" ");
  }

  private static void writeSheet(Table table, Worksheet sheet) throws IOException {
    int maxWidth = table.columnCount() == 1 ? MAX_WIDTH_OF_LONE_COLUMN : MAX_WIDTH;
    for (int c = 0; c < table.columnCount(); c++) {
      Column<?> column = table.column(c);
      sheet.width(c, MARGIN + Math.min(maxWidth, contentWidth(column)));
      sheet.inlineString(0, c, escape(column.name()));
      sheet.style(0, c).bold().set();
    }
    sheet.freezePane(0, 1);
    for (int row = 0; row < table.rowCount(); row++) {
      Job.poll();
      for (int c = 0; c < table.columnCount(); c++) {
        if (!table.column(c).isMissing(row)) {
          writeCell(table.column(c), row, sheet, c);
        }
      }
      if ((row + 1) % ROWS_PER_FLUSH == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static int contentWidth(Column<?> column) {
    int longest =
        column instanceof NumericColumn
            ? NUMBER_WIDTH
            : IntStream.range(0, Math.min(ROWS_TO_FIT, column.size()))
                .map(row -> Cells.text(column, row).length())
                .max()
                .orElse(0);
    return Math.max(longest, column.name().length());
  }

  private static void writeCell(Column<?> column, int row, Worksheet sheet, int c) {
    Object value = column.get(row);
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      sheet.value(row + 1, c, new BigDecimal(Cells.text(column, row)));
    } else if (value instanceof Boolean flag) {
      sheet.value(row + 1, c, flag);
    } else if (value instanceof LocalDate date) {
      sheet.value(row + 1, c, date);
      sheet.style(row + 1, c).format("yyyy-mm-dd").set();
    } else {
      sheet.inlineString(row + 1, c, escape(Cells.text(column, row)));
      // The text format keeps a cell as text even after it is edited.
      sheet.style(row + 1, c).format("@").set();
    }
  }

  private static String escape(String text) {
    if (text.length() > MAX_CELL_LENGTH) {
      throw new IllegalArgumentException(
          "the text "
              + Text.quote(text)
              + " is longer than the "
              + Text.count(MAX_CELL_LENGTH)
              + " characters of a workbook's cell; save it as .csv");
    }
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }
}
