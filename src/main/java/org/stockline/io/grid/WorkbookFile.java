package org.stockline.io.grid;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.stockline.internal.job.Job;

/**
 * The zip archive of an .xlsx file. Only the parts that will be read are checked, so pictures and
 * the like count towards no limit.
 */
final class WorkbookFile implements Closeable {
  /** A declared size is cut to this, so that the sum of false sizes cannot overflow. */
  private static final long MAX_DECLARED_SIZE = 1L << 40;

  /** An encrypted workbook is recognised by the name of its stream within this many bytes. */
  private static final int ENCRYPTION_SEARCH_BYTES = 1 << 20;

  private static final String MERGED_RANGE = "mergeCell";

  final String name;
  private final ZipFile zip;

  /** The parts by their names in lower case, the shortest first. */
  private final Map<String, ZipEntry> parts =
      new TreeMap<>(
          Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));

  private final Set<String> partsWithMergedCells = new HashSet<>();
  private final Set<String> admitted = new HashSet<>();

  /** The unpacked size of the parts that have been admitted. */
  private long bytesRead;

  private WorkbookFile(String name, ZipFile zip) {
    this.name = name;
    this.zip = zip;
    zip.stream().forEach(part -> parts.put(partName(part.getName()), part));
  }

  static WorkbookFile open(String name, Path path) {
    try {
      return new WorkbookFile(name, new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw damaged(name, e);
    }
  }

  /**
   * Checks the size and the checksum of a part that will be read, unless it would take what is read
   * past the limit. Then {@link #checkFits} refuses it.
   */
  void admit(String part) {
    ZipEntry entry = parts.get(part);
    if (entry != null && bytesRead + size(part) <= FileBytes.MAX_SIZE && admitted.add(part)) {
      bytesRead += size(part);
      checkWhole(part, entry);
    }
  }

  void checkFits(String part) {
    if (has(part) && !admitted.contains(part)) {
      FileBytes.checkSize(name + ", once unpacked,", bytesRead + size(part), FileBytes.MAX_SIZE);
    }
  }

  /**
   * Stops once past the size that the part declares, since the limits were checked against that.
   */
  private void checkWhole(String partName, ZipEntry part) {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      byte[] buffer = new byte[1 << 16];
      long left = part.getSize();
      String text = "";
      for (int count = in.read(buffer); count >= 0 && left >= 0; count = in.read(buffer)) {
        Job.poll();
        left -= count;
        // A sheet lists its merged cells last. Looking for them here spares other sheets a pass.
        text =
            text.substring(Math.max(0, text.length() - MERGED_RANGE.length()))
                + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
        if (text.contains(MERGED_RANGE)) {
          partsWithMergedCells.add(partName);
        }
      }
      if (left != 0 || in.getChecksum().getValue() != part.getCrc()) {
        throw new ZipException(partName + " does not match its size or its checksum");
      }
    } catch (IOException e) {
      throw damaged(name, e);
    }
  }

  /** Returns the name by which a part is known here. Writers differ in its case and its slashes. */
  static String partName(String path) {
    return path.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  /** Returns the name of a part that matches a pattern, or the empty text. */
  String find(String pattern) {
    return parts.keySet().stream()
        .filter(Pattern.compile(pattern).asMatchPredicate())
        .findFirst()
        .orElse("");
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  /** Returns a part's size once it is unpacked, or 0 if there is no such part. */
  long size(String part) {
    ZipEntry entry = parts.get(part);
    return entry == null ? 0 : Math.min(entry.getSize(), MAX_DECLARED_SIZE);
  }

  boolean mayHaveMergedCells(String part) {
    return partsWithMergedCells.contains(part);
  }

  XmlPart read(String part) throws IOException, XMLStreamException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw new ZipException("there is no part " + part);
    }

    return new XmlPart(zip.getInputStream(entry));
  }

  @Override
  public void close() throws IOException {
    zip.close();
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
            + " is damaged; export it again, or open it in your spreadsheet program and save it as CSV",
        cause);
  }
}
