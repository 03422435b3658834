package org.stockline.io.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Text;
import org.stockline.io.encoding.Encoding;
import tech.tablesaw.api.Table;

/**
 * Opens a file or a table as the grids that may hold its data: one for each sheet of a workbook, or
 * for each delimiter that a text file may have. The grids are valid only while the reader runs.
 */
public final class Grids {
  /** The application that a saved workbook names as its writer. */
  public static final String APPLICATION = "Stockline";

  /** The signature of every kind of file below lies within this many bytes. */
  private static final int SIGNATURE_BYTES = 400;

  private static final String OLE_SIGNATURE = "\u00d0\u00cf\u0011\u00e0";
  private static final String ZIP_SIGNATURE = "PK\u0003\u0004";
  private static final Pattern GZIP_OR_PDF = Pattern.compile("\u001f\u008b|%PDF");

  /** HTML, HTML wrapped as a mail message (MHTML), or XML, after any byte-order mark. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?i)[^!-~]*(mime-version:|<(\\?xml|html|!doctype|!--|table|head|meta|body|style))");

  private static final int COPY_BUFFER_BYTES = 1 << 20;

  private Grids() {}

  /** Gives a table to a reader. A table has no sheets, so naming one is an error. */
  public static <T> T read(Table table, @Nullable String sheet, Function<List<Grid>, T> reader) {
    refuseSheet("a table", sheet);
    return reader.apply(List.of(new TableGrid(table)));
  }

  /**
   * Gives a file to a reader.
   *
   * @param encoding the encoding of a text file, or null to detect it
   * @param sheet the sheet of a workbook, or null for all that are visible
   */
  public static <T> T read(
      Path file,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Function<List<Grid>, T> reader) {
    String name = file.toString();
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new IllegalArgumentException(
          "there is no file "
              + name
              + " (at "
              + file.toAbsolutePath()
              + "); check its name and folder");
    }
    try {
      if (Files.isRegularFile(file) && file.getFileSystem().equals(FileSystems.getDefault())) {
        return readFromDisk(name, file, encoding, sheet, reader);
      }
      // A pipe can be read only once, and a workbook only from a disk, hence the copy.
      Path copy = Files.createTempFile("stockline", null);
      try {
        copyUpToLimit(file, copy);
        FileBytes.checkSize(name, Files.size(copy), FileBytes.MAX_SIZE);
        return readFromDisk(name, copy, encoding, sheet, reader);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw FileBytes.unreadable(name, e);
    }
  }

  /** Stops just past the size limit, so that an endless stream is refused as too large. */
  private static void copyUpToLimit(Path file, Path copy) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = Files.newOutputStream(copy)) {
      for (byte[] part = in.readNBytes(COPY_BUFFER_BYTES);
          part.length > 0 && Files.size(copy) <= FileBytes.MAX_SIZE;
          part = in.readNBytes(COPY_BUFFER_BYTES)) {
        out.write(part);
      }
    }
  }

  /** Tells the kind of file from its first bytes, since its extension may mislead. */
  private static <T> T readFromDisk(
      String name,
      Path file,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Function<List<Grid>, T> reader)
      throws IOException {

    String head = FileBytes.head(file, SIGNATURE_BYTES);
    if (head.startsWith(OLE_SIGNATURE)) {
      throw WorkbookFile.oldOrLocked(name, file);
    }
    if (head.startsWith(ZIP_SIGNATURE)) {
      try (WorkbookFile archive = WorkbookFile.open(name, file)) {
        return reader.apply(WorkbookGrid.sheets(new Workbook(archive), sheet));
      }
    }
    FileBytes.checkSize(name, Files.size(file), FileBytes.MAX_SIZE);
    if (GZIP_OR_PDF.matcher(head).lookingAt()) {
      throw new IllegalArgumentException(
          name
              + " is an archive or a PDF, whatever its name says; unpack it, or export it as .xlsx or CSV");
    }
    // Without its zero bytes, the markup of UTF-16 text is that of any other.
    if (MARKUP.matcher(head.replace("\0", "")).lookingAt()) {
      throw new IllegalArgumentException(
          name
              + " is a web page (HTML, MHTML or XML), which SAP and other systems save under the name .xls; open it in a spreadsheet program, and save it as .xlsx or CSV");
    }
    refuseSheet(name, sheet);
    Encoding found = Encoding.of(name, file, FileBytes.head(file, Encoding.SAMPLE_BYTES), encoding);
    return reader.apply(TextGrid.forEachDelimiter(new TextFile(name, file, found)));
  }

  private static void refuseSheet(String name, @Nullable String sheet) {
    if (sheet != null) {
      throw new IllegalArgumentException(
          name
              + " is not a workbook, so it has no sheet "
              + Text.quote(sheet)
              + "; leave out withSheet");
    }
  }
}
