package org.stockline.io.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stockline.internal.job.Job;

/** The first bytes of a file and the limit on its size, which every kind of file needs. */
public final class FileBytes {
  /** The limit on a text file, and on the parts of a workbook that are read, once unpacked. */
  public static final long MAX_SIZE = 200L << 20;

  private FileBytes() {}

  /** Returns a file's first bytes, each as one character. */
  static String head(Path file, int count) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
    }
  }

  /** Refuses a size above the limit, which is a whole number of megabytes. */
  public static void checkSize(String name, long bytes, long limit) {
    if (bytes > limit) {
      throw new IllegalArgumentException(
          name
              + " is larger than the limit of "
              + (limit >> 20)
              + " MB; split it, or drop the columns that are not needed");
    }
  }

  /**
   * Returns the error for a failed read, unless an interrupt caused it, which is thrown instead.
   */
  static UncheckedIOException unreadable(String name, IOException cause) {
    Job.poll();
    return new UncheckedIOException("cannot read " + name + ": " + cause, cause);
  }
}
