package org.stockline.io;

import com.univocity.parsers.common.TextWritingException;
import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.regex.Pattern;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Writes a table as a CSV file for spreadsheet programs.
 *
 * @hidden
 */
@Internal
public final class CsvExport {
  /** Text that a spreadsheet would run as a formula, or that would look guarded already. */
  private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r].*", Pattern.DOTALL);

  private CsvExport() {}

  /** Writes beside the target and then renames, so the target is replaced whole or not at all. */
  public static Path write(Table table, Path path, FileOptions options) {
    if (Files.isDirectory(path)
        || !Files.isDirectory(path.toAbsolutePath().resolve("..").normalize())) {
      throw new IllegalArgumentException(
          "cannot save as " + path + "; give a file name in a folder that exists");
    }
    try {
      Path target = Files.exists(path) ? path.toRealPath() : path;
      Path draft = target.resolveSibling(".stockline-" + UUID.randomUUID() + ".tmp");
      try {
        try (Writer out =
            Files.newBufferedWriter(draft, StandardCharsets.UTF_8, StandardOpenOption.CREATE_NEW)) {
          if (Files.exists(target)
              && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
          }
          writeRows(table, out, options.decimalMark == ',');
        }
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return path;
    } catch (IOException | TextWritingException e) {
      Job.poll();
      throw new UncheckedIOException(
          "cannot save "
              + path
              + ", which is left as it was; close it in other programs, and check the folder and the disk: "
              + e,
          new IOException(e));
    }
  }

  private static void writeRows(Table table, Writer out, boolean decimalComma) throws IOException {
    out.write('\ufeff'); // Without this mark, Excel does not read the file as UTF-8.
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setDelimiter(decimalComma ? ';' : ',');
    settings.getFormat().setLineSeparator("\r\n");
    settings.setQuoteEscapingEnabled(true);
    settings.setQuotationTriggers(';', '\t', '\r');
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setMaxCharsPerColumn(-1);
    settings.trimValues(false);
    CsvWriter writer = new CsvWriter(out, settings);
    writer.writeRow(table.columnNames().stream().map(CsvExport::guarded).toArray(String[]::new));
    for (int i = 0; i < table.rowCount(); i++) {
      Job.poll();
      int row = i;
      writer.writeRow(
          table.columns().stream()
              .map(column -> cell(column, row, decimalComma))
              .toArray(String[]::new));
    }
    writer.flush();
  }

  private static String cell(Column<?> column, int row, boolean decimalComma) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    if (value instanceof Double || value instanceof Float) {
      return Text.exact(Double.parseDouble(value.toString()))
          .replace('.', decimalComma ? ',' : '.');
    }
    return value instanceof Number ? value.toString() : guarded(String.valueOf(value));
  }

  private static String guarded(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }
}
