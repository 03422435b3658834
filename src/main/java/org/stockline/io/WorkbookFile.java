package org.stockline.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/** An .xlsx file, known to be whole and within the limits before any of it is parsed. */
final class WorkbookFile implements Closeable {
  /** The shared texts and the styles are held in memory, where the rows are not. */
  private static final long MOST_HELD_BYTES = 60L << 20;

  private final String name;
  private final ReadableWorkbook book;

  WorkbookFile(String name, Path path) {
    this.name = name;
    boolean styled = check(path);
    try {
      book = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true));
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  /**
   * Returns the error for a file in Office's older container, which also wraps a workbook that has
   * a password.
   */
  static IllegalArgumentException oldOrLocked(String name, Path path) throws IOException {
    String mark =
        new String(
            "EncryptedPackage".getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1);
    boolean locked = Source.head(path, 1 << 20).contains(mark);
    return new IllegalArgumentException(
        locked
            ? name + " is protected by a password; open it, remove the password, and save it again"
            : name
                + " is an old .xls workbook, or has a password; open it and save it as .xlsx or CSV, without a password");
  }

  static IllegalArgumentException damaged(String name, Exception cause) {
    Job.poll();
    return new IllegalArgumentException(
        name
            + " is a damaged workbook; export it again, or open it in your spreadsheet program and save it as CSV",
        cause);
  }

  /** Checks every part's size and checksum, and returns whether there are styles. */
  private boolean check(Path path) {
    List<? extends ZipEntry> parts;
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      parts = Collections.list(zip.entries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw new IllegalArgumentException(
            name
                + " is an archive or another kind of document, not an .xlsx workbook; unpack it, or save it as .xlsx or CSV");
      }
      Source.checkSize(name + ", once unpacked,", size(parts, ".*"), Source.MOST_BYTES);
      Source.checkSize(
          "the text in " + name,
          size(parts, "(?i).*(sharedStrings|styles)\\.xml"),
          MOST_HELD_BYTES);
      for (ZipEntry part : parts) {
        checkWhole(zip, part);
      }
    } catch (IOException e) {
      throw damaged(name, e);
    }
    return size(parts, "(?i).*styles\\.xml") > 0;
  }

  private static long size(List<? extends ZipEntry> parts, String names) {
    return parts.stream()
        .filter(part -> part.getName().matches(names))
        .mapToLong(part -> Math.min(part.getSize(), 1L << 40))
        .sum();
  }

  /**
   * Reads no further than the size that the part declares, which is what the limits were held
   * against.
   */
  private static void checkWhole(ZipFile zip, ZipEntry part) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      byte[] buffer = new byte[1 << 16];
      long left = part.getSize();
      for (int count = in.read(buffer); count >= 0 && left >= 0; count = in.read(buffer)) {
        Job.poll();
        left -= count;
      }
      if (left != 0 || in.getChecksum().getValue() != part.getCrc()) {
        throw new ZipException(part.getName() + " does not match its size or its checksum");
      }
    }
  }

  /** Returns the sheet of this name, or with none given all that are not hidden. */
  List<Grid> grids(@Nullable String wanted) {
    List<Grid> grids =
        book.getSheets()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : wanted.strip().equalsIgnoreCase(String.valueOf(sheet.getName()).strip()))
            .<Grid>map(sheet -> new WorkbookGrid(name, sheet))
            .toList();
    if (grids.isEmpty()) {
      throw new IllegalArgumentException(
          name
              + " has no sheet "
              + (wanted == null ? "that is not hidden" : Text.quote(wanted))
              + "; pass FileOptions.defaults().withSheet(...) with one of "
              + Text.quote(
                  book.getSheets().map(sheet -> String.valueOf(sheet.getName())).toList(), 30));
    }
    return grids;
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
