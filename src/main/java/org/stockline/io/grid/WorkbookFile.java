package org.stockline.io.grid;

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
import org.stockline.internal.Job;

/** Opens an .xlsx file, once its zip archive is known to be whole and within the limits. */
final class WorkbookFile {
  /** The limit on the shared strings and the styles, which are held in memory, unlike the rows. */
  private static final long MAX_BYTES_IN_MEMORY = 60L << 20;

  /** A declared size is cut to this, so that the sum of false sizes cannot overflow. */
  private static final long MAX_DECLARED_SIZE = 1L << 40;

  /** An encrypted workbook is recognised by the name of its stream within this many bytes. */
  private static final int ENCRYPTION_SEARCH_BYTES = 1 << 20;

  private static final String ALL_PARTS = ".*";
  private static final String WORKBOOK_PART = "(?i).*workbook\\d*\\.xml";
  private static final String STYLES_PART = "(?i).*styles\\.xml";
  private static final String PARTS_IN_MEMORY = "(?i).*(sharedStrings|styles)\\.xml";

  private WorkbookFile() {}

  static ReadableWorkbook open(String name, Path path) {
    boolean hasStyles = size(checkedParts(name, path), STYLES_PART) > 0;
    try {
      return new ReadableWorkbook(
          path.toFile(), new ReadingOptions(hasStyles, /* cellInErrorIfParseError= */ true));
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  /** Returns the parts of the archive, after checking the size and the checksum of each. */
  private static List<? extends ZipEntry> checkedParts(String name, Path path) {
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> parts = Collections.list(zip.entries());
      if (parts.stream().noneMatch(part -> part.getName().matches(WORKBOOK_PART))) {
        throw new IllegalArgumentException(
            name
                + " is an archive or another kind of document, not an .xlsx workbook; unpack it, or save it as .xlsx or CSV");
      }
      FileBytes.checkSize(name + ", once unpacked,", size(parts, ALL_PARTS), FileBytes.MAX_SIZE);
      FileBytes.checkSize("the text in " + name, size(parts, PARTS_IN_MEMORY), MAX_BYTES_IN_MEMORY);
      for (ZipEntry part : parts) {
        checkWhole(zip, part);
      }
      return parts;
    } catch (IOException e) {
      throw damaged(name, e);
    }
  }

  private static long size(List<? extends ZipEntry> parts, String partNames) {
    return parts.stream()
        .filter(part -> part.getName().matches(partNames))
        .mapToLong(part -> Math.min(part.getSize(), MAX_DECLARED_SIZE))
        .sum();
  }

  /**
   * Stops once past the size that the part declares, since the limits were checked against that.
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

  /**
   * Returns the error for a file in Office's older OLE container, which holds either an .xls
   * workbook or one that has a password.
   */
  static IllegalArgumentException oldOrLocked(String name, Path path) throws IOException {
    String streamName =
        new String(
            "EncryptedPackage".getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1);
    boolean locked = FileBytes.head(path, ENCRYPTION_SEARCH_BYTES).contains(streamName);
    return new IllegalArgumentException(
        locked
            ? name + " is protected by a password; open it, remove the password, and save it again"
            : name
                + " is an old .xls workbook, or has a password; open it and save it as .xlsx or CSV, without a password");
  }

  /**
   * Returns the error for a failed read, unless an interrupt caused it, which is thrown instead.
   */
  static IllegalArgumentException damaged(String name, Exception cause) {
    Job.poll();
    return new IllegalArgumentException(
        name
            + " is a damaged workbook; export it again, or open it in your spreadsheet program and save it as CSV",
        cause);
  }
}
