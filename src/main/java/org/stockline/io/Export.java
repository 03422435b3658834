package org.stockline.io;

import java.nio.file.Path;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.io.write.AtomicFile;

/**
 * Saves a result, or any other content, for the packages above this one.
 *
 * @hidden
 */
@Internal
public final class Export {
  private Export() {}

  /** Saves a result as a workbook or a CSV file, according to the file's name. */
  public static Path write(Result result, Path path, FileOptions options) {
    return options.forWriting(path).write(result);
  }

  /** Replaces a file whole or not at all. */
  public static Path replace(Path path, AtomicFile.Content content) {
    return AtomicFile.replace(path, content);
  }
}
