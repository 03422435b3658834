package org.stockline.io;

import java.nio.file.Path;
import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.Internal;

/**
 * Saves a result with the options that apply to writing.
 *
 * @hidden
 */
@Internal
public final class Export {
  private Export() {}

  /** Saves a result in the format that the file's name says. */
  public static Path write(Result result, Path path, FileOptions options) {
    return options.forWriting(path).write(result);
  }

  /** Saves several results as the sheets of one workbook. */
  public static Path write(List<? extends Result> results, Path path) {
    return FileOptions.defaults().forWriting(path).write(results);
  }
}
