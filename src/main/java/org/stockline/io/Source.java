package org.stockline.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.study.Catalog;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * A file or a table, and the formats that it can be read as.
 *
 * @hidden
 */
@Internal
public final class Source {
  static final long MOST_BYTES = 200L << 20;

  private final @Nullable Path path;
  private final @Nullable Table table;
  private final FileOptions options;

  private Source(@Nullable Path path, @Nullable Table table, FileOptions options) {
    this.path = path;
    this.table = table;
    this.options = options;
  }

  public static Source of(Path path, FileOptions options) {
    return new Source(path, null, options);
  }

  public static Source of(Table table, FileOptions options) {
    return new Source(null, table, options);
  }

  public SerialChain chain(Demand demand) {
    return read(ChainFormat.FORMAT, sheet -> ChainFormat.chain(sheet, demand));
  }

  public Assembly assembly(Demand demand) {
    return read(AssemblyFormat.FORMAT, sheet -> AssemblyFormat.assembly(sheet, demand));
  }

  public Catalog catalog() {
    return read(CatalogFormat.FORMAT, CatalogFormat::catalog);
  }

  public SalesHistory orderLines() {
    return read(HistoryLayout.ORDER_LINES, sheet -> HistoryFormat.history(sheet, true));
  }

  public SalesHistory totals() {
    return read(HistoryLayout.TOTALS, sheet -> HistoryFormat.history(sheet, false));
  }

  private <T> T read(Format format, Function<Sheet, T> build) {
    Function<List<Grid>, T> read = grids -> build.apply(HeaderSearch.sheet(grids, format, options));
    return Job.run(
        "Reading",
        () -> {
          if (table != null) {
            refuseSheet("a table");
            return read.apply(List.of(new TableGrid(table)));
          }
          Path file = Objects.requireNonNull(path);
          if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new IllegalArgumentException(
                "there is no file "
                    + file
                    + " (at "
                    + file.toAbsolutePath()
                    + "); check its name and folder");
          }
          try {
            return Files.isRegularFile(file)
                    && file.getFileSystem().equals(FileSystems.getDefault())
                ? open(file.toString(), file, read)
                : openCopy(file, read);
          } catch (IOException e) {
            throw unreadable(file.toString(), e);
          }
        });
  }

  /** A pipe can be read only once, and a workbook only from a disk. */
  private <T> T openCopy(Path file, Function<List<Grid>, T> read) throws IOException {
    Path copy = Files.createTempFile("stockline", null);
    try {
      try (InputStream in = Files.newInputStream(file);
          OutputStream out = Files.newOutputStream(copy)) {
        for (byte[] part = in.readNBytes(1 << 20);
            part.length > 0 && Files.size(copy) <= MOST_BYTES;
            part = in.readNBytes(1 << 20)) {
          out.write(part);
        }
      }
      return open(file.toString(), copy, read);
    } finally {
      Files.delete(copy);
    }
  }

  /** Goes by a file's first bytes, since its name may mislead. */
  private <T> T open(String name, Path file, Function<List<Grid>, T> read) throws IOException {
    checkSize(name, Files.size(file), MOST_BYTES);
    String head = head(file, 100);
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw WorkbookFile.oldOrLocked(name, file);
    }
    if (head.startsWith("PK\u0003\u0004")) {
      try (WorkbookFile workbook = new WorkbookFile(name, file)) {
        return read.apply(workbook.grids(options.sheet));
      }
    }
    if (head.matches("(?is)(\u001f\u008b|%PDF|.{0,6}<(\\?xml|html|!doctype|table)).*")) {
      throw new IllegalArgumentException(
          name
              + " is an archive, a PDF or a web page, whatever its name says; unpack it, or save it as .xlsx or CSV");
    }
    refuseSheet(name);
    return read.apply(new TextFile(name, file, options).grids());
  }

  private void refuseSheet(String name) {
    if (options.sheet != null) {
      throw new IllegalArgumentException(
          name
              + " is not a workbook, so it has no sheet "
              + Text.quote(options.sheet)
              + "; leave out withSheet");
    }
  }

  /** Returns a file's first bytes, each as one character. */
  static String head(Path file, int count) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
    }
  }

  static void checkSize(String name, long bytes, long most) {
    if (bytes > most) {
      throw new IllegalArgumentException(
          name
              + " is larger than the limit of "
              + (most >> 20)
              + " MB; split it, or drop the columns that are not needed");
    }
  }

  static UncheckedIOException unreadable(String name, IOException cause) {
    Job.poll();
    return new UncheckedIOException("cannot read " + name + ": " + cause, cause);
  }
}
