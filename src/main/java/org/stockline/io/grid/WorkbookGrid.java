package org.stockline.io.grid;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/** A workbook's sheet. A formula counts as the value that was saved with it. */
final class WorkbookGrid implements Grid {
  /** A spreadsheet keeps 15 digits; the rest is binary noise. */
  private static final MathContext SPREADSHEET_PRECISION = new MathContext(15);

  /**
   * The parts of a number format that say nothing of the type: literals, colours, later sections.
   */
  private static final Pattern FORMAT_DECORATION =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General|;.*");

  /** A workbook writes a character that XML cannot hold as its code, such as _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  /** The serial number of 1 January 10000, the first day that Excel cannot show. */
  private static final int END_OF_DATES = 2_958_466;

  private static final int HALF_A_SECOND_IN_NANOS = 500_000_000;

  private final String file;
  private final Sheet sheet;
  private final Map<String, String> formatsByCode = new HashMap<>();

  private WorkbookGrid(String file, Sheet sheet) {
    this.file = file;
    this.sheet = sheet;
  }

  /** Returns the sheet of this name, or all visible sheets if the name is null. */
  static List<Grid> sheets(String file, ReadableWorkbook book, @Nullable String wanted) {
    List<Grid> grids =
        book.getSheets()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : wanted.strip().equalsIgnoreCase(String.valueOf(sheet.getName()).strip()))
            .<Grid>map(sheet -> new WorkbookGrid(file, sheet))
            .toList();
    if (grids.isEmpty()) {
      throw new IllegalArgumentException(
          file
              + " has no sheet "
              + (wanted == null ? "that is not hidden" : Text.quote(wanted))
              + "; pass FileOptions.defaults().withSheet(...) with one of "
              + Text.quote(
                  book.getSheets().map(sheet -> String.valueOf(sheet.getName())).toList(),
                  Messages.MAX_SHEETS_LISTED));
    }
    return grids;
  }

  @Override
  public Origin origin() {
    return Origin.WORKBOOK;
  }

  @Override
  public String sheetName() {
    return String.valueOf(sheet.getName());
  }

  @Override
  public String name() {
    return file + ", sheet " + Text.quote(sheetName());
  }

  /** Text in a workbook may have been typed with either decimal mark. */
  @Override
  public boolean pointIsDecimal() {
    return false;
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    try (Stream<Row> stream = open()) {
      Iterator<Row> rows = stream.iterator();
      for (Line line = next(rows);
          line != null && (line.filledCells() == 0 || visitor.test(line));
          line = next(rows)) {
        Job.poll();
      }
    }
  }

  private Stream<Row> open() {
    try {
      return sheet.openStream();
    } catch (IOException | RuntimeException e) {
      throw WorkbookFile.damaged(file, e);
    }
  }

  private @Nullable Line next(Iterator<Row> rows) {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      Row row = rows.next();
      List<String> cells = new ArrayList<>();
      BitSet numeric = new BitSet();
      for (Cell cell : row) {
        if (cell == null || cell.getValue() == null) {
          cells.add(cell != null && isUncalculated(cell) ? "=" + cell.getFormula() : "");
        } else if (!(cell.getValue() instanceof BigDecimal number)) {
          cells.add(Cells.trim(unescaped(cell.getText())));
        } else if (isDate(cell, number.doubleValue())) {
          cells.add(dateText(cell));
        } else {
          numeric.set(cells.size());
          cells.add(numberText(number, format(cell)));
        }
      }
      return new Line(row.getRowNum(), cells, numeric);
    } catch (RuntimeException e) {
      throw WorkbookFile.damaged(file, e);
    }
  }

  /**
   * Returns whether a cell without a value is a formula that no spreadsheet has calculated yet. The
   * other formulas without a value are those that give "".
   */
  private static boolean isUncalculated(Cell cell) {
    return cell.getFormula() != null && !cell.getFormula().contains("\"\"");
  }

  private static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  /** Returns a date in ISO form, with its time to the nearest second unless that is midnight. */
  private static String dateText(Cell cell) {
    return cell.asDate()
        .plusNanos(HALF_A_SECOND_IN_NANOS)
        .withNano(0)
        .toString()
        .replaceFirst("T00:00$", "");
  }

  /** Returns a number as its cell shows it, where that matters: 007, or 95%. */
  private static String numberText(BigDecimal number, String format) {
    if (format.endsWith("%")) {
      return Text.exact(number.round(SPREADSHEET_PRECISION).scaleByPowerOfTen(2).doubleValue())
          + "%";
    }
    String text = Text.exact(number.doubleValue());
    boolean zeroPadded =
        format.length() > text.length() && format.matches("0+") && text.matches("\\d+");
    return zeroPadded ? format.substring(text.length()) + text : text;
  }

  private boolean isDate(Cell cell, double serial) {
    String format = format(cell);
    boolean showsDate = format.contains("d") || format.contains("y") || format.contains("mmm");
    return serial >= 1 && serial < END_OF_DATES && (showsDate || hasEastAsianDateFormat(cell));
  }

  /** These built-in formats are known only by their ids, and have no format code in the file. */
  private static boolean hasEastAsianDateFormat(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    return cell.getDataFormatString() == null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
  }

  /** Returns a cell's number format in lower case, without its decoration. */
  private String format(Cell cell) {
    return formatsByCode.computeIfAbsent(
        Objects.requireNonNullElse(cell.getDataFormatString(), ""),
        code -> FORMAT_DECORATION.matcher(code).replaceAll("").strip().toLowerCase(Locale.ROOT));
  }
}
