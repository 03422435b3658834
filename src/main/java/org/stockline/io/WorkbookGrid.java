package org.stockline.io;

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
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import tech.tablesaw.plotly.components.Line;

/** A workbook's sheet. A formula counts as the value that was saved with it. */
final class WorkbookGrid implements Grid {
  /** A spreadsheet keeps 15 digits; the rest is binary noise. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General|;.*");
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private final String file;
  private final Sheet sheet;
  private final Map<String, String> bareFormats = new HashMap<>();

  WorkbookGrid(String file, Sheet sheet) {
    this.file = file;
    this.sheet = sheet;
  }

  String sheetName() {
    return String.valueOf(sheet.getName());
  }

  @Override
  public String name() {
    return file + ", sheet " + Text.quote(sheetName());
  }

  /** Text in a workbook may have been typed in any country. */
  @Override
  public boolean pointIsDecimal() {
    return false;
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    try (Stream<Row> stream = open()) {
      Iterator<Row> rows = stream.iterator();
      for (Line line = next(rows);
          line != null && (line.filled() == 0 || visitor.test(line));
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
      BitSet typed = new BitSet();
      for (Cell cell : row) {
        if (cell == null || cell.getValue() == null) {
          cells.add(cell != null && isUncalculated(cell) ? "=" + cell.getFormula() : "");
        } else if (!(cell.getValue() instanceof BigDecimal number)) {
          cells.add(Cells.trim(unescaped(cell.getText())));
        } else if (isDate(cell, number.doubleValue())) {
          cells.add(
              cell.asDate()
                  .plusNanos(500_000_000)
                  .withNano(0)
                  .toString()
                  .replaceFirst("T00:00$", ""));
        } else {
          typed.set(cells.size());
          cells.add(text(number, format(cell)));
        }
      }
      return new Line(row.getRowNum(), cells, typed);
    } catch (RuntimeException e) {
      throw WorkbookFile.damaged(file, e);
    }
  }

  /**
   * For a cell with no value: a formula has none either because it gives "", or because no
   * spreadsheet has yet run it.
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

  /** Returns a number as its cell shows it, where that matters: 007, or 95%. */
  private static String text(BigDecimal number, String format) {
    if (format.endsWith("%")) {
      return Text.exact(number.round(DIGITS).scaleByPowerOfTen(2).doubleValue()) + "%";
    }
    String text = Text.exact(number.doubleValue());
    boolean padded =
        format.length() > text.length() && format.matches("0+") && text.matches("\\d+");
    return padded ? format.substring(text.length()) + text : text;
  }

  private boolean isDate(Cell cell, double serial) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    // The East Asian date formats have numbers of their own, and no code in the file.
    boolean eastAsian =
        cell.getDataFormatString() == null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    String format = format(cell);
    return serial >= 1
        && serial < 2_958_466
        && (eastAsian || format.contains("d") || format.contains("y") || format.contains("mmm"));
  }

  private String format(Cell cell) {
    return bareFormats.computeIfAbsent(
        Objects.requireNonNullElse(cell.getDataFormatString(), ""),
        code -> LITERALS.matcher(code).replaceAll("").strip().toLowerCase(Locale.ROOT));
  }
}
