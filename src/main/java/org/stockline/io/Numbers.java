package org.stockline.io;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.stockline.internal.Checks;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/**
 * Reads a sheet's numbers. The decimal mark comes from the options, or else from the cells that can
 * be read only one way. If nothing settles a cell such as 1,250, the sheet is refused.
 */
final class Numbers {
  private static final int LONGEST = 60;
  private static final Pattern WRAPPING = Pattern.compile("^[$€£¥]\\h*|\\h*[$€£¥]$");
  private static final Pattern PERCENT = Pattern.compile("\\h*%$");
  private static final Pattern GROUP_MARK = Pattern.compile("[^-+\\deE.]");
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  private final Sheet sheet;
  private final char mark;

  /** Looks at every cell of these fields. */
  Numbers(Sheet sheet, Field... fields) {
    this.sheet = sheet;
    mark = sheet.options.decimalMark != 0 ? sheet.options.decimalMark : infer(sheet, fields);
  }

  private static Pattern pattern(String decimal, String group) {
    String grouped = "[1-9]\\d{0,2}(?:[" + group + "\\h'’]\\d{3})+";
    return Pattern.compile(
        "[-+]?(?:(?:\\d+|"
            + grouped
            + ")(?:"
            + decimal
            + "\\d*)?|"
            + decimal
            + "\\d+)(?:[eE][-+]?\\d{1,3})?");
  }

  private static char infer(Sheet sheet, Field[] fields) {
    boolean point = false;
    boolean comma = false;
    Map<Character, Supplier<IllegalArgumentException>> doubts = new LinkedHashMap<>();
    for (Sheet.Row row : sheet.rows()) {
      Job.poll();
      for (Field field : fields) {
        String text = sheet.isNumeric(field) ? "" : bare(row.cell(field));
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
          continue;
        }
        boolean asPoint = fits(text, '.');
        boolean asComma = fits(text, ',');
        point |= asPoint && !asComma;
        comma |= asComma && !asPoint;
        if (asPoint && asComma) {
          doubts.putIfAbsent(
              text.contains(",") ? ',' : '.',
              () ->
                  row.error(
                      field,
                      "could be "
                          + Text.exact(parse(text, '.'))
                          + " or "
                          + Text.exact(parse(text, ','))
                          + ", and the other numbers do not settle it; pass FileOptions.defaults().withDecimalPoint() for the first, or .withDecimalComma() for the second"));
        }
      }
    }
    if (point != comma) {
      return point ? '.' : ',';
    }
    if (sheet.pointIsDecimal && !comma) {
      doubts.remove('.');
    }
    if (!doubts.isEmpty()) {
      throw doubts.values().iterator().next().get();
    }
    return '.';
  }

  /** Returns a cell without its percent or currency sign. */
  private static String bare(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return "";
    }
    if (Character.isDigit(cell.charAt(0)) && Character.isDigit(cell.charAt(cell.length() - 1))) {
      return cell;
    }
    return WRAPPING
        .matcher(PERCENT.matcher(cell).replaceFirst(""))
        .replaceAll("")
        .replace('−', '-');
  }

  private static double parse(String text, char mark) {
    if (isPlain(text, mark)) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    String pointed = mark == ',' ? text.replace(".", "").replace(',', '.') : text;
    return Double.parseDouble(GROUP_MARK.matcher(pointed).replaceAll(""));
  }

  /** Returns a cell's number. */
  double real(Sheet.Row row, Field field) {
    String cell = row.cell(field);
    if (cell.isEmpty()) {
      throw row.error(field, "is empty; give a number");
    }
    if (sheet.isNumeric(field)) {
      return Double.parseDouble(cell);
    }
    String text = bare(cell);
    char other = mark == '.' ? ',' : '.';
    char used = fits(text, mark) || sheet.options.decimalMark != 0 ? mark : other;
    if (!fits(text, used)) {
      throw row.error(
          field, "is not a number; write one such as 12 or 0" + mark + "5, without a unit");
    }
    double value = parse(text, used);
    return cell.endsWith("%") && Double.isFinite(value)
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  private static boolean fits(String text, char mark) {
    return isPlain(text, mark) || (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches();
  }

  /**
   * Returns whether the text is digits with at most one mark: nearly all cells, and quick to see.
   */
  private static boolean isPlain(String text, char mark) {
    int marks = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        marks++;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return marks <= 1 && marks < text.length();
  }

  /** Returns a cell's number, which must be finite and at least 0. */
  double amount(Sheet.Row row, Field field) {
    double value = real(row, field);
    return row.at(field, () -> Checks.notNegative(field.toString(), value));
  }

  /** Returns a cell's number, which must be whole and at least 0. */
  int count(Sheet.Row row, Field field) {
    double value = amount(row, field);
    if (value != Math.rint(value) || value > Integer.MAX_VALUE) {
      throw row.error(
          field,
          "is not a whole number up to "
              + Text.count(Integer.MAX_VALUE)
              + "; count in whole units");
    }
    return (int) value;
  }
}
