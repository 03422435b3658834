package org.stockline.io;

import java.nio.file.Path;
import org.stockline.internal.Internal;
import tech.tablesaw.api.Table;

/**
 * Saves a table. The first release had this class, so it keeps its name.
 *
 * @hidden
 */
@Internal
public final class CsvExport {
  private CsvExport() {}

  /** Saves a table in the format that the file's name says. */
  public static Path write(Table table, Path path, FileOptions options) {
    return options.forWriting(path).write(table);
  }
}
