package org.stockline.io;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stockline.internal.Checks;
import org.stockline.internal.Text;

/**
 * Reads a sheet's numbers. The decimal mark comes from the options, or else from the cells that can
 * be read only one way. If nothing settles a cell such as 1,250, the sheet is refused.
 */
final class Numbers {
  private static final int LONGEST = 60;
  private static final String CURRENCY =
      "[A-Z]{0,2}\\p{Sc}|(?:"
          + Currency.getAvailableCurrencies().stream()
              .map(Currency::getCurrencyCode)
              .collect(Collectors.joining("|"))
          + "|[Kk]r|S?Fr|Rs|Rp|RM|Ft|zł|Kč|lei|kn|TL|R(?=\\h)|руб|грн|лв|元|円|원)\\.?(?!\\p{L})";
  private static final Pattern CURRENCIES = Pattern.compile("(?<!\\p{L})(?:" + CURRENCY + ")");
  private static final Pattern WRAPPING =
      Pattern.compile("(?i)\\h*(?:%|pcs?\\.?|ea|units?|stk\\.?|(?<=\\d)[.,]-)$");
  private static final Pattern NEGATIVE = Pattern.compile("\\(\\h*(.*?)\\h*\\)|(.*\\d)-|-\\h+(.*)");
  private static final Pattern GROUP_MARK = Pattern.compile("[^-+\\deE.]");
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  private final Sheet sheet;
  private final List<Integer> columns;
  private final Consumer<Consumer<Row>> rows;

  /** The decimal mark, or 0 while no cell has needed it. */
  private char mark;

  /**
   * Reads these columns of rows that stream past, and goes through them again only if a cell is
   * ambiguous.
   */
  Numbers(Sheet sheet, List<Integer> columns) {
    this(sheet, columns, sheet::forEach);
  }

  private Numbers(Sheet sheet, List<Integer> columns, Consumer<Consumer<Row>> rows) {
    this.sheet = sheet;
    this.columns = columns;
    this.rows = rows;
    mark = sheet.options.decimalMark;
  }

  /** Reads these fields, and refuses at once if any of their cells stays ambiguous. */
  static Numbers of(Sheet sheet, List<Row> rows, List<Field> fields) {
    Numbers numbers = new Numbers(sheet, columns(sheet, fields), rows::forEach);
    numbers.settle();
    return numbers;
  }

  static List<Integer> columns(Sheet sheet, List<Field> fields) {
    return fields.stream().filter(sheet.header::has).map(sheet.header::column).toList();
  }

  private static Pattern pattern(String decimal, String group) {
    String grouped =
        "[1-9]\\d{0,2}(?:["
            + group
            + "\\h'’]\\d{3})+"
            + (group.equals(",") ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : "");
    return Pattern.compile(
        "[-+]?(?:(?:\\d+|"
            + grouped
            + ")(?:"
            + decimal
            + "\\d*)?|"
            + decimal
            + "\\d+)(?:[eE][-+]?\\d{1,3})?");
  }

  /** What the cells seen so far say about the decimal mark. */
  private static final class Evidence {
    boolean point;
    boolean comma;
    final Map<Character, Supplier<IllegalArgumentException>> doubts = new LinkedHashMap<>();

    void add(Row row, int column) {
      String cell = row.cell(column);
      if ((cell.indexOf('.') < 0 && cell.indexOf(',') < 0) || row.source().numeric().get(column)) {
        return;
      }
      String text = bare(cell);
      boolean asPoint = fits(text, '.');
      boolean asComma = fits(text, ',');
      point |= asPoint && !asComma;
      comma |= asComma && !asPoint;
      if (asPoint && asComma && parse(text, '.') != parse(text, ',')) {
        doubts.putIfAbsent(
            text.contains(",") ? ',' : '.',
            () ->
                row.error(
                    column,
                    "could be "
                        + Text.exact(parse(text, '.'))
                        + " or "
                        + Text.exact(parse(text, ','))
                        + ", and the other numbers do not settle it; pass FileOptions.defaults().withDecimalPoint() for the first, or .withDecimalComma() for the second"));
      }
    }
  }

  private void settle() {
    if (mark != 0) {
      return;
    }
    Evidence own = new Evidence();
    rows.accept(row -> columns.forEach(column -> own.add(row, column)));
    if (sheet.grid.pointIsDecimal() && !own.comma) {
      own.doubts.remove('.');
    }
    Evidence deciding = own.point || own.comma || own.doubts.isEmpty() ? own : prices();
    if (deciding.point == deciding.comma && !own.doubts.isEmpty()) {
      throw own.doubts.values().iterator().next().get();
    }
    mark = deciding.comma && !deciding.point ? ',' : '.';
  }

  /** Returns the evidence of the other columns of numbers. */
  private Evidence prices() {
    Evidence others = new Evidence();
    for (int column : sheet.header.unused()) {
      if (sheet.mostly(column, Numbers::isNumber)) {
        sheet.sample.forEach(line -> others.add(new Row(sheet, line), column));
      }
    }
    return others;
  }

  /** Returns the currency in a cell, or nothing. */
  static String currency(String cell) {
    return isPlain(cell, '.')
        ? ""
        : CURRENCIES.matcher(cell).results().map(MatchResult::group).findFirst().orElse("");
  }

  static String withoutCurrencies(String text) {
    return CURRENCIES.matcher(text).replaceAll("");
  }

  /**
   * Returns a cell without its percent or currency sign, and with an accountant's minus or zero
   * made plain.
   */
  private static String bare(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return "";
    }
    if (isDigit(cell.charAt(0)) && isDigit(cell.charAt(cell.length() - 1))) {
      return cell;
    }
    String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC).replaceAll("[−–]", "-");
    String text = withoutCurrencies(plain).strip();
    if (text.equals("-") && !plain.equals("-")) {
      return "0";
    }
    text = WRAPPING.matcher(text).replaceFirst("");
    Matcher negative = NEGATIVE.matcher(text);
    return negative.matches() ? negative.replaceFirst("-$1$2$3") : text;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Returns whether a cell is a number, and not a code such as CUP12. */
  static boolean isNumber(String cell) {
    if (cell.isEmpty()
        || cell.matches("\\p{L}+\\d+")
        || cell.chars().noneMatch(c -> c == '-' || Character.isDigit(c))) {
      return false;
    }
    String text = bare(cell);
    return fits(text, '.') || fits(text, ',');
  }

  private static double parse(String text, char mark) {
    if (isPlain(text, mark)) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    String pointed = mark == ',' ? text.replace(".", "").replace(',', '.') : text;
    return Double.parseDouble(GROUP_MARK.matcher(pointed).replaceAll(""));
  }

  /** Returns a cell's number, or NaN if it has none. */
  double value(Row row, int column) {
    String cell = row.cell(column);
    if (cell.length() < 10 && isPlain(cell, '\0')) {
      return Integer.parseInt(cell);
    }
    String text = bare(cell);
    boolean asPoint = fits(text, '.');
    char used = asPoint ? '.' : ',';
    if (!row.source().numeric().get(column)) {
      if (sheet.options.decimalMark != 0) {
        used = mark;
      } else if (asPoint && fits(text, ',') && (text.contains(",") || text.contains("."))) {
        settle();
        used = mark;
      }
    }
    if (!fits(text, used)) {
      return Double.NaN;
    }
    double value = parse(text, used);
    return cell.endsWith("%") ? hundredths(value) : value;
  }

  static double hundredths(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  /** Returns the error for a cell that has no number. */
  IllegalArgumentException notANumber(Row row, int column) {
    String cell = row.cell(column);
    return row.error(
        column,
        cell.isEmpty()
            ? "is empty; give a number"
            : cell.startsWith("=")
                ? "is a formula with no saved value; open the file in a spreadsheet program and save it again"
                : "is not a number; write one such as 12 or 0"
                    + (mark == ',' ? ',' : '.')
                    + "5, without a unit");
  }

  /** Returns a cell's number. */
  double real(Row row, Field field) {
    double value = value(row, sheet.header.column(field));
    if (Double.isNaN(value)) {
      throw notANumber(row, sheet.header.column(field));
    }
    return value;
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
      if (c == mark && c != 0) {
        marks++;
      } else if (!isDigit(c)) {
        return false;
      }
    }
    return marks <= 1 && marks < text.length();
  }

  /** Returns a cell's number, which must be finite and at least 0. */
  double amount(Row row, Field field) {
    double value = real(row, field);
    return row.at(field, () -> Checks.notNegative(field.toString(), value));
  }

  /** Returns a cell's number, which must be whole and at least 0. */
  int count(Row row, Field field) {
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
