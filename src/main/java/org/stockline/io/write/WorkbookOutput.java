package org.stockline.io.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grids;
import org.stockline.io.grid.SheetNames;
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

  /** fastexcel gives every sheet this dimension, within this many bytes of its start. */
  private static final String FALSE_DIMENSION = "<dimension ref=\"A1\"/>";

  private static final int BYTES_TO_DIMENSION = 1000;

  /** Higher levels take much longer, and gain little on a sheet. */
  private static final int COMPRESSION_LEVEL = 4;

  private static final Pattern SHEET_PART = Pattern.compile("xl/worksheets/sheet(\\d+)\\.xml");

  /** The characters that XML cannot hold, and an underscore that would be read as their escape. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]|_(?=x[0-9A-Fa-f]{4}_)");

  private WorkbookOutput() {}

  static void write(List<Table> tables, @Nullable String firstSheetName, OutputStream out)
      throws IOException {
    Path draft = Files.createTempFile("stockline", ".xlsx");
    try {
      try (OutputStream draftOut = new BufferedOutputStream(Files.newOutputStream(draft))) {
        writeSheets(tables, firstSheetName, draftOut);
      }
      copyWithDimensions(draft, tables, out);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Readers that stream a sheet, such as openpyxl, stop at the last cell that its dimension names.
   */
  private static void copyWithDimensions(Path draft, List<Table> tables, OutputStream out)
      throws IOException {
    ZipOutputStream copy = new ZipOutputStream(out);
    copy.setLevel(COMPRESSION_LEVEL);
    try (ZipFile zip = new ZipFile(draft.toFile())) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        Job.poll();
        copy.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream in = zip.getInputStream(part)) {
          Matcher sheet = SHEET_PART.matcher(part.getName());
          if (sheet.matches()) {
            Table table = tables.get(Integer.parseInt(sheet.group(1)) - 1);
            String lastCell =
                Cells.address(table.rowCount() + 1, Math.max(0, table.columnCount() - 1));
            String start =
                new String(in.readNBytes(BYTES_TO_DIMENSION), StandardCharsets.ISO_8859_1);
            copy.write(
                start
                    .replace(FALSE_DIMENSION, "<dimension ref=\"A1:" + lastCell + "\"/>")
                    .getBytes(StandardCharsets.ISO_8859_1));
          }
          in.transferTo(copy);
        }
      }
    }
    copy.finish();
  }

  private static void writeSheets(
      List<Table> tables, @Nullable String firstSheetName, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, Grids.APPLICATION, null);
    book.setCompressionLevel(Deflater.BEST_SPEED);
    List<String> names = new ArrayList<>();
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
      names.add(SheetNames.legal(Objects.requireNonNullElse(name, ""), names));
      writeSheet(table, book.newWorksheet(names.get(i)));
    }
    book.finish();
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
