package org.stockline.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The one reader behind every format: the wanted cells of a file or a table, as text, and where
 * each came from.
 */
final class Sheet {
  static final int MOST_ROWS = 1_000_000;

  private static final int MOST_TITLE_ROWS = 100;
  private static final Pattern GUARDED = Pattern.compile("'+[-=+@\t\r].*", Pattern.DOTALL);

  final String source;
  final FileOptions options;

  /**
   * Whether 1.250 can only mean one and a quarter: decimal commas do not go with comma delimiters.
   */
  final boolean pointIsDecimal;

  private final String rowWord;
  private final Header header;
  private final Map<Field, Integer> columns;
  private final Set<Field> numeric = EnumSet.noneOf(Field.class);
  private final List<Row> rows = new ArrayList<>();

  private Sheet(
      String source,
      String rowWord,
      String where,
      Header header,
      List<Field> optional,
      boolean pointIsDecimal,
      FileOptions options) {
    this.source = source;
    this.rowWord = rowWord;
    this.header = header;
    this.columns = header.columns(where, optional);
    this.pointIsDecimal = pointIsDecimal;
    this.options = options;
  }

  /** Reads a file with whichever delimiter shows a header. */
  static Sheet read(Path path, FileOptions options, List<Field> required, List<Field> optional) {
    record Attempt(Header header, int line, char delimiter, Records records) {}
    TextFile file = new TextFile(path, options);
    Attempt best = null;
    IllegalArgumentException failure =
        new IllegalArgumentException(
            path + " is empty; it needs a header with " + required + " and a row below it");
    for (char delimiter : ",;\t|".toCharArray()) {
      Records records = new Records(path, file, delimiter);
      try {
        for (int i = 0;
            i <= MOST_TITLE_ROWS && (best == null || !best.header.missing().isEmpty());
            i++) {
          List<String> cells = records.next();
          if (cells.isEmpty()) {
            break;
          }
          Header header = new Header(cells, required);
          if (best == null || header.missing().size() < best.header.missing().size()) {
            best = new Attempt(header, records.line(), delimiter, records);
          }
        }
      } catch (IllegalArgumentException e) {
        failure = e; // Quoting looks broken under the wrong delimiter, so try the next.
      }
    }
    if (best == null) {
      throw failure;
    }
    Sheet sheet =
        new Sheet(
            path.toString(),
            "line",
            path + ", line " + best.line,
            best.header,
            optional,
            best.delimiter == ',',
            options);
    for (List<String> cells = best.records.next(); !cells.isEmpty(); cells = best.records.next()) {
      sheet.add(best.records.line(), cells);
    }
    return sheet.checked();
  }

  /** Reads a table, counting its rows from 1. */
  static Sheet read(Table table, FileOptions options, List<Field> required, List<Field> optional) {
    String source = table.name() == null ? "the table" : "table " + Text.quote(table.name());
    Sheet sheet =
        new Sheet(
            source,
            "row",
            source,
            new Header(table.columnNames(), required),
            optional,
            true,
            options);
    sheet.checkSize(table.rowCount());
    sheet.columns.forEach(
        (field, column) -> {
          if (table.column(column) instanceof NumericColumn) {
            sheet.numeric.add(field);
          }
        });
    for (int row = 0; row < table.rowCount(); row++) {
      Job.poll();
      List<String> cells = new ArrayList<>();
      for (Column<?> column : table.columns()) {
        cells.add(text(column, row));
      }
      if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        sheet.add(row + 1, cells);
      }
    }
    return sheet.checked();
  }

  private static String text(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    return value instanceof Double || value instanceof Float
        ? Text.exact(Double.parseDouble(value.toString()))
        : Records.trim(String.valueOf(value));
  }

  private void add(int line, List<String> cells) {
    checkSize(rows.size() + 1);
    rows.add(new Row(line, cells));
  }

  private void checkSize(int count) {
    if (count > MOST_ROWS) {
      throw new IllegalArgumentException(
          source + " has more than the limit of " + Text.count(MOST_ROWS) + " rows; split it");
    }
  }

  private Sheet checked() {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(source + " has a header and no rows; add at least one");
    }
    return this;
  }

  List<Row> rows() {
    return rows;
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** Returns whether a field came as numbers, and so has no spelling to work out. */
  boolean isNumeric(Field field) {
    return numeric.contains(field);
  }

  /** One row's wanted cells, packed into one string to keep large files small. */
  final class Row {
    private final int line;
    private final String packed;
    private final @Nullable String stray;

    private Row(int line, List<String> cells) {
      this.line = line;
      StringBuilder text = new StringBuilder();
      columns.forEach(
          (field, column) -> {
            String cell = column < cells.size() ? cells.get(column) : "";
            text.append((char) (cell.length() >> 8))
                .append((char) (cell.length() & 0xff))
                .append(cell);
          });
      packed = text.toString();
      stray =
          cells.stream()
              .skip(header.width())
              .filter(cell -> !cell.isEmpty())
              .findFirst()
              .orElse(null);
    }

    /** Returns a cell, which is empty if its column is absent. */
    String cell(Field wanted) {
      int at = 0;
      for (Field field : columns.keySet()) {
        int end = at + 2 + (packed.charAt(at) << 8 | packed.charAt(at + 1));
        if (field == wanted) {
          return packed.substring(at + 2, end);
        }
        at = end;
      }
      return "";
    }

    /** Returns a name, without the apostrophe that keeps a spreadsheet from running it. */
    String name(Field field) {
      String cell = cell(field);
      return cell.startsWith("'") && GUARDED.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** Refuses a row that is wider than the header, since its cells have probably shifted. */
    void checkWidth() {
      if (stray != null) {
        throw new IllegalArgumentException(
            where()
                + ": value "
                + Text.quote(stray)
                + " lies past the header's "
                + header.width()
                + " columns; put quotes around any cell that contains the separator, such as a number with a decimal comma");
      }
    }

    String where() {
      return source + ", " + position();
    }

    String position() {
      return rowWord + " " + line;
    }

    /** Returns an error that names the file, the line, the column and the value. */
    IllegalArgumentException error(Field field, String problem) {
      Integer column = columns.get(field);
      return new IllegalArgumentException(
          where()
              + ", column "
              + Text.quote(column == null ? field.toString() : header.name(column))
              + ", value "
              + Text.quote(cell(field))
              + ": "
              + problem);
    }

    /** Builds something from a cell, and gives any complaint the cell's place. */
    <T> T at(Field field, Supplier<T> build) {
      try {
        return build.get();
      } catch (IllegalArgumentException e) {
        throw error(field, String.valueOf(e.getMessage()));
      }
    }
  }
}
