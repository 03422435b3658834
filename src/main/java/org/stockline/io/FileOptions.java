package org.stockline.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Checks;
import org.stockline.io.column.Field;
import org.stockline.io.column.ReadOptions;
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

  /** The header that the user gave for a field, by the field's option name. */
  private final Map<String, String> columns;

  private FileOptions(
      char decimalMark,
      @Nullable DateOrder dateOrder,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Map<String, String> columns) {
    this.decimalMark = decimalMark;
    this.dateOrder = dateOrder;
    this.encoding = encoding;
    this.sheet = sheet;
    this.columns = columns;
  }

  /** Returns the options that leave everything to the file. */
  public static FileOptions defaults() {
    return new FileOptions(Numbers.NO_MARK, null, null, null, Map.of());
  }

  /** Returns these options, reading 1,250 as 1.25 and writing semicolons and decimal commas. */
  public FileOptions withDecimalComma() {
    return new FileOptions(',', dateOrder, encoding, sheet, columns);
  }

  /** Returns these options, reading 1,250 as 1250 and 1.250 as 1.25. */
  public FileOptions withDecimalPoint() {
    return new FileOptions('.', dateOrder, encoding, sheet, columns);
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
    return new FileOptions(decimalMark, order, encoding, sheet, columns);
  }

  /** Returns these options, reading a text file that has no byte-order mark in this encoding. */
  public FileOptions withEncoding(Charset charset) {
    return new FileOptions(decimalMark, dateOrder, charset, sheet, columns);
  }

  /** Returns these options, reading or writing the workbook's sheet of this name. */
  public FileOptions withSheet(String name) {
    return new FileOptions(decimalMark, dateOrder, encoding, Checks.name("sheet", name), columns);
  }

  /**
   * Returns these options, reading one of a format's columns from the one with this header, as in
   * {@code withColumn("quantity", "Shipped")}. An empty header says that the file has no such
   * column: with no item all rows are one item, and with no quantity each order line is one unit.
   */
  public FileOptions withColumn(String column, String header) {
    Map<String, String> more = new HashMap<>(columns);
    more.put(Field.optionNameOf(column), header.strip());
    return new FileOptions(decimalMark, dateOrder, encoding, sheet, Map.copyOf(more));
  }

  /** Returns the options that apply once a file is open. */
  ReadOptions forReading() {
    return new ReadOptions(decimalMark, dateOrder, columns);
  }

  /** Returns a file to save to, with the options that apply to writing. */
  TableFile forWriting(Path path) {
    return new TableFile(path, sheet, decimalMark == ',');
  }
}
