package org.stockline.io;

import com.univocity.parsers.common.TextWritingException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.SelfDescribing;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Saves a result or a table, as a workbook or a CSV file according to its name.
 *
 * @hidden
 */
@Internal
public final class Export {
  private Export() {}

  /** What goes into a file. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  public static Path write(Result result, Path path, FileOptions options) {
    Description description = SelfDescribing.describe(result);
    Table table = description.addInputsTo(result.toTable());
    if (isWorkbook(path, options)) {
      List<Table> sheets = new ArrayList<>(List.of(table));
      sheets.addAll(description.extraSheets().get());
      sheets.add(
          Tables.of("Notes", Notes.join(List.of(result.toString()), result.notes()))
              .text("notes", note -> note)
              .build());
      return replace(path, out -> WorkbookExport.write(sheets, options.sheet, out));
    }
    String notes = String.join(" ", result.notes());
    if (!notes.isEmpty() && table.rowCount() > 0) {
      table.addColumns(StringColumn.create("notes", table.rowCount()).set(0, notes));
    }
    return write(table, path, options);
  }

  static Path write(Table table, Path path, FileOptions options) {
    return isWorkbook(path, options)
        ? replace(path, out -> WorkbookExport.write(List.of(table), options.sheet, out))
        : replace(path, out -> CsvExport.write(table, options.decimalMark == ',', out));
  }

  private static boolean isWorkbook(Path path, FileOptions options) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (name.matches("(?s).*\\.(xls[mb]?|ods|numbers)")) {
      throw new IllegalArgumentException(
          "cannot save as "
              + path
              + ", a kind of workbook that Stockline does not write; end the name in .xlsx or .csv");
    }
    if (options.sheet != null && !name.endsWith(".xlsx")) {
      throw new IllegalArgumentException(
          "cannot save sheet "
              + Text.quote(options.sheet)
              + " in "
              + path
              + "; end the name in .xlsx, or leave out withSheet");
    }
    return name.endsWith(".xlsx");
  }

  /** Writes beside the target and then renames, so the target is replaced whole or not at all. */
  public static Path replace(Path path, Content content) {
    if (Files.isDirectory(path)
        || !Files.isDirectory(path.toAbsolutePath().resolve("..").normalize())) {
      throw new IllegalArgumentException(
          "cannot save as " + path + "; give a file name in a folder that exists");
    }
    try {
      Path target = Files.exists(path) ? path.toRealPath() : path;
      Path draft = target.resolveSibling(".stockline-" + UUID.randomUUID() + ".tmp");
      try {
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))) {
          if (Files.exists(target)
              && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
          }
          content.write(out);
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
}
