package org.stockline.io.grid;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stockline.internal.job.Job;
import org.stockline.io.encoding.Encoding;

/** A text file, read as a stream so that its size does not matter. */
record TextFile(String name, Path path, Encoding encoding) {
  private static final char BYTE_ORDER_MARK = '\ufeff';

  /**
   * Returns the text followed by an ending, with no byte-order mark and each line end as one LF.
   */
  Reader open(String ending) throws IOException {
    double size = (double) Files.size(path);
    InputStream bytes = Files.newInputStream(path);
    return new FilterReader(new InputStreamReader(bytes, encoding.charset())) {
      private final Reader end = new StringReader(ending);
      private boolean afterCarriageReturn;
      private long charsRead;

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        Job.advance(charsRead / size);
        int kept = 0;
        while (kept == 0 && length > 0) {
          int count = in.read(buffer, offset, length);
          if (count < 0) {
            return end.read(buffer, offset, length);
          }
          int start = charsRead == 0 && buffer[offset] == BYTE_ORDER_MARK ? 1 : 0;
          for (int i = offset + start; i < offset + count; i++) {
            char c = buffer[i];
            if (c != '\n' || !afterCarriageReturn) {
              buffer[offset + kept++] = c == '\r' ? '\n' : c;
            }
            afterCarriageReturn = c == '\r';
          }
          charsRead += count;
        }
        return kept;
      }
    };
  }
}
