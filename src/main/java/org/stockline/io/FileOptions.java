package org.stockline.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.ReadOptions;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.DateOrder;
import org.stockline.io.value.Numbers;
import org.stockline.io.write.TableFile;

/** Settles what a file leaves ambiguous. Most files need none of these. Immutable. */
public final class FileOptions {
  /** The decimal mark, or {@code Numbers.NO_MARK} to infer it from the file. */
  private final char decimalMark;

  private final @Nullable DateOrder dateOrder;
  final @Nullable Charset encoding;
  final @Nullable String sheet;

  /** The headers that the user gave for a field, by the field's option name. */
  private final Map<String, List<String>> columns;

  /** The values that a row must have, by the header of their column. */
  private final Map<String, List<String>> rows;

  private FileOptions(
      char decimalMark,
      @Nullable DateOrder dateOrder,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Map<String, List<String>> columns,
      Map<String, List<String>> rows) {
    this.decimalMark = decimalMark;
    this.dateOrder = dateOrder;
    this.encoding = encoding;
    this.sheet = sheet;
    this.columns = columns;
    this.rows = rows;
  }

  /** Returns the options that leave everything to the file. */
  public static FileOptions defaults() {
    return new FileOptions(Numbers.NO_MARK, null, null, null, Map.of(), Map.of());
  }

  /** Returns these options, reading 1,250 as 1.25 and writing semicolons and decimal commas. */
  public FileOptions withDecimalComma() {
    return new FileOptions(',', dateOrder, encoding, sheet, columns, rows);
  }

  /** Returns these options, reading 1,250 as 1250 and 1.250 as 1.25. */
  public FileOptions withDecimalPoint() {
    return new FileOptions('.', dateOrder, encoding, sheet, columns, rows);
  }

  /** Returns these options, reading 03/04/2026 as 3 April. */
  public FileOptions withDayFirst() {
    return with(DateOrder.DAY_FIRST);
  }

  /** Returns these options, reading 03/04/2026 as 4 March. */
  public FileOptions withMonthFirst() {
    return with(DateOrder.MONTH_FIRST);
  }

  /** Returns these options, reading 26-04-21 as 21 April 2026. */
  public FileOptions withYearFirst() {
    return with(DateOrder.YEAR_FIRST);
  }

  private FileOptions with(DateOrder order) {
    return new FileOptions(decimalMark, order, encoding, sheet, columns, rows);
  }

  /** Returns these options, reading a text file that has no byte-order mark in this encoding. */
  public FileOptions withEncoding(Charset charset) {
    return new FileOptions(decimalMark, dateOrder, charset, sheet, columns, rows);
  }

  /** Returns these options, reading or writing the workbook's sheet of this name. */
  public FileOptions withSheet(String name) {
    return new FileOptions(
        decimalMark, dateOrder, encoding, Checks.name("sheet", name), columns, rows);
  }

  /**
   * Returns these options, reading one of a format's columns from the one with this header, as in
   * {@code withColumn("quantity", "Shipped")}. An empty header says that the file has no such
   * column: with no item all rows are one item, and with no quantity each order line is one unit.
   * With no status, no row is taken for a cancelled order, a draft or a receipt.
   */
  public FileOptions withColumn(String column, String header) {
    return withColumn(column, header, new String[0]);
  }

  /**
   * Does the same with several columns. The figures of today's stock add up, as in {@code
   * withColumn("on_order", "This week", "Next week")}, and so do the parts of an item's name, as in
   * {@code withColumn("item", "Product", "Size")}. Several columns for {@code "site"} each hold the
   * stock of the site that heads them. Most other columns cannot be several, and refuse it.
   */
  public FileOptions withColumn(String column, String header, String... moreHeaders) {
    List<String> headers =
        Stream.concat(Stream.of(header), Arrays.stream(moreHeaders))
            .map(String::strip)
            .distinct()
            .toList();
    if (headers.size() > 1 && headers.contains("")) {
      throw new IllegalArgumentException(
          "withColumn("
              + Text.quote(column)
              + ", ...) has an empty header among others; leave it out, or give it alone to say that there is no such column");
    }
    Map<String, List<String>> more = new HashMap<>(columns);
    more.put(Field.optionNameOf(column), headers);
    return new FileOptions(decimalMark, dateOrder, encoding, sheet, Map.copyOf(more), rows);
  }

  /**
   * Returns these options, reading only the rows that have one of these values in the column with
   * this header, as in {@code withRows("Type", "Issue", "Sale")}. Case does not matter. The values
   * {@code "<0"} and {@code ">0"} pick numbers by their sign, and {@code ""} picks empty cells.
   *
   * <p>A row must pass the call for each column, and a second call for a column replaces the first.
   * If the quantities of a history's rows are all negative, as a ledger's issues are, they are
   * sales.
   */
  public FileOptions withRows(String column, String... values) {
    String header = Checks.name("column", column).strip();
    if (values.length == 0) {
      throw new IllegalArgumentException(
          "withRows("
              + Text.quote(header)
              + ") names no value; add those of the rows to read, as in withRows(\"Type\", \"Issue\")");
    }
    Map<String, List<String>> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    more.putAll(rows);
    more.put(header, Arrays.stream(values).map(String::strip).toList());
    return new FileOptions(
        decimalMark, dateOrder, encoding, sheet, columns, Collections.unmodifiableMap(more));
  }

  /** Returns the Java code that gives these options. */
  private String code() {
    StringBuilder code = new StringBuilder("FileOptions.defaults()");
    if (decimalMark != Numbers.NO_MARK) {
      code.append(decimalMark == ',' ? ".withDecimalComma()" : ".withDecimalPoint()");
    }
    if (dateOrder != null) {
      code.append(
          switch (dateOrder) {
            case DAY_FIRST -> ".withDayFirst()";
            case MONTH_FIRST -> ".withMonthFirst()";
            case YEAR_FIRST -> ".withYearFirst()";
          });
    }
    if (encoding != null) {
      code.append(".withEncoding(Charset.forName(")
          .append(Text.quote(encoding.name()))
          .append("))");
    }
    if (sheet != null) {
      code.append(Messages.call("withSheet", sheet, List.of()));
    }
    new TreeMap<>(columns)
        .forEach((field, headers) -> code.append(Messages.call("withColumn", field, headers)));
    rows.forEach((header, values) -> code.append(Messages.call("withRows", header, values)));
    return code.toString();
  }

  /** Returns the options that apply once a file is open. */
  ReadOptions forReading() {
    return new ReadOptions(decimalMark, dateOrder, columns, rows, code());
  }

  /** Returns a file to save to, with the options that apply to writing. */
  TableFile forWriting(Path path) {
    if (!rows.isEmpty()) {
      throw new IllegalArgumentException(
          "cannot save "
              + path
              + " with withRows, which picks the rows to read; leave it out, and pick a table's rows with where(...)");
    }
    return new TableFile(path, sheet, decimalMark == ',');
  }
}
