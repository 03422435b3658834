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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grids;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Writes tables as the sheets of a workbook. Text is stored as text, so that it neither runs as a
 * formula nor loses its leading zeros.
 */
final class WorkbookOutput {
  /** Excel's limit on the characters in a cell. */
  private static final int MAX_CELL_LENGTH = 32_767;

  /** Widths are in characters. */
  private static final int MAX_WIDTH = 60;

  private static final int MAX_WIDTH_OF_PROSE = 120;
  private static final int MARGIN = 2;

  /** The height of a line of text, in points. */
  private static final int LINE_HEIGHT = 15;

  /** Lines break between words, and so fill about this share of a column. */
  private static final double FILLED_SHARE = 0.9;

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

  /**
   * One sheet.
   *
   * @param name its name, which must be legal
   * @param units what labels a result's columns; null for a user's table, whose numbers are left as
   *     they are
   * @param prose whether its cells are sentences, which may fill the screen and wrap
   */
  record Page(String name, Table table, @Nullable UnitSystem units, boolean prose) {}

  private WorkbookOutput() {}

  static void write(List<Page> pages, OutputStream out) throws IOException {
    Path draft = Files.createTempFile("stockline", ".xlsx");
    try {
      try (OutputStream draftOut = new BufferedOutputStream(Files.newOutputStream(draft))) {
        writeSheets(pages, draftOut);
      }
      copyWithDimensions(draft, pages, out);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Readers that stream a sheet, such as openpyxl, stop at the last cell that its dimension names.
   */
  private static void copyWithDimensions(Path draft, List<Page> pages, OutputStream out)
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
            Table table = pages.get(Integer.parseInt(sheet.group(1)) - 1).table;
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

  private static void writeSheets(List<Page> pages, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, Grids.APPLICATION, null);
    book.setCompressionLevel(Deflater.BEST_SPEED);
    for (Page page : pages) {
      Table table = page.table;
      if (table.rowCount() >= Worksheet.MAX_ROWS || table.columnCount() > Worksheet.MAX_COLS) {
        throw new IllegalArgumentException(
            "a table of "
                + Text.count(table.rowCount(), "row")
                + " and "
                + Text.count(table.columnCount(), "column")
                + " does not fit in a sheet; save it as .csv");
      }
      writeSheet(page, book.newWorksheet(page.name));
    }
    book.finish();
  }

  private static void writeSheet(Page page, Worksheet sheet) throws IOException {
    Table table = page.table;
    int maxWidth = page.prose ? MAX_WIDTH_OF_PROSE : MAX_WIDTH;
    List<ColumnFormat> formats =
        table.columns().stream().map(column -> format(page, column)).toList();
    for (int c = 0; c < table.columnCount(); c++) {
      Column<?> column = table.column(c);
      boolean numeric = column instanceof NumericColumn;
      sheet.width(
          c, MARGIN + Math.min(maxWidth, numeric ? formats.get(c).width() : textWidth(column)));
      sheet.inlineString(0, c, escape(column.name()));
      sheet
          .style(0, c)
          .bold()
          .format(formats.get(c).header())
          .horizontalAlignment(numeric ? "right" : "left")
          .set();
    }
    sheet.freezePane(0, 1);
    // A text that every row repeats is not worth making them all tall.
    int[] wrapping =
        IntStream.range(0, table.columnCount())
            .filter(
                c ->
                    table.column(c) instanceof StringColumn text
                        && (page.prose || (page.units != null && text.countUnique() > 1))
                        && textWidth(text) > maxWidth)
            .toArray();
    for (int row = 0; row < table.rowCount(); row++) {
      Job.poll();
      for (int c = 0; c < table.columnCount(); c++) {
        if (!table.column(c).isMissing(row)) {
          writeCell(
              table.column(c),
              row,
              formats.get(c),
              Arrays.binarySearch(wrapping, c) >= 0,
              sheet,
              c);
        }
      }
      fitHeight(table, row, wrapping, maxWidth, sheet);
      if ((row + 1) % ROWS_PER_FLUSH == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  /** Not every spreadsheet program fits a row to its wrapped text when it opens a file. */
  private static void fitHeight(Table table, int row, int[] wrapping, int width, Worksheet sheet) {
    int longest =
        Arrays.stream(wrapping).map(c -> table.getString(row, c).length()).max().orElse(0);
    if (longest > width) {
      sheet.rowHeight(
          row + 1,
          Math.min(
              Worksheet.MAX_ROW_HEIGHT, LINE_HEIGHT * Math.ceil(longest / (FILLED_SHARE * width))));
    }
  }

  /** A column of long integers numbers things, such as periods, and so takes no separators. */
  private static ColumnFormat format(Page page, Column<?> column) {
    return page.units != null
            && column instanceof NumericColumn<?> numbers
            && !(column instanceof LongColumn)
        ? ColumnFormat.of(numbers, Tables.dimension(page.table, column.name()), page.units)
        : ColumnFormat.general(column);
  }

  private static int textWidth(Column<?> column) {
    return IntStream.range(0, Math.min(ROWS_TO_FIT, column.size()))
        .map(row -> Cells.text(column, row).length())
        .reduce(column.name().length(), Math::max);
  }

  private static void writeCell(
      Column<?> column, int row, ColumnFormat format, boolean wrap, Worksheet sheet, int c) {
    Object value = column.get(row);
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      sheet.value(row + 1, c, new BigDecimal(Cells.text(column, row)));
      sheet.style(row + 1, c).format(format.cells()).set();
    } else if (value instanceof Boolean flag) {
      sheet.value(row + 1, c, flag);
    } else if (value instanceof LocalDate date) {
      sheet.value(row + 1, c, date);
      sheet.style(row + 1, c).format("yyyy-mm-dd").set();
    } else {
      sheet.inlineString(row + 1, c, escape(Cells.text(column, row)));
      // The text format keeps a cell as text even after it is edited.
      sheet.style(row + 1, c).format("@").wrapText(wrap).set();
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
