package org.stockline.io;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Settles what a file leaves ambiguous. Most files need none of these. Immutable. */
public final class FileOptions {
  /** The decimal mark, or 0 to work it out from the file. */
  final char decimalMark;

  final @Nullable Boolean dayFirst;
  final @Nullable Charset encoding;

  private FileOptions(char decimalMark, @Nullable Boolean dayFirst, @Nullable Charset encoding) {
    this.decimalMark = decimalMark;
    this.dayFirst = dayFirst;
    this.encoding = encoding;
  }

  /** Returns the options that leave everything to the file. */
  public static FileOptions defaults() {
    return new FileOptions('\0', null, null);
  }

  /** Returns these options, reading 1,250 as 1.25 and writing semicolons and decimal commas. */
  public FileOptions withDecimalComma() {
    return new FileOptions(',', dayFirst, encoding);
  }

  /** Returns these options, reading 1,250 as 1250 and 1.250 as 1.25. */
  public FileOptions withDecimalPoint() {
    return new FileOptions('.', dayFirst, encoding);
  }

  /** Returns these options, reading 03/04/2026 as 3 April. */
  public FileOptions withDayFirst() {
    return new FileOptions(decimalMark, true, encoding);
  }

  /** Returns these options, reading 03/04/2026 as 4 March. */
  public FileOptions withMonthFirst() {
    return new FileOptions(decimalMark, false, encoding);
  }

  /** Returns these options, reading a file that has no byte-order mark in this encoding. */
  public FileOptions withEncoding(Charset charset) {
    return new FileOptions(decimalMark, dayFirst, charset);
  }
}
