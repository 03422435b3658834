package org.stockline.io;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stockline.internal.Job;

/** A text file, read as a stream so that its size does not matter. */
final class TextFile {
  final String name;
  final Encoding encoding;
  private final Path path;

  TextFile(String name, Path path, FileOptions options) throws IOException {
    this.name = name;
    this.path = path;
    encoding = Encoding.of(name, path, options.encoding);
  }

  /** Returns the file under each delimiter that it may have. */
  List<Grid> grids() {
    return ",;\t|"
        .chars()
        .<Grid>mapToObj(delimiter -> new TextGrid(this, (char) delimiter))
        .toList();
  }

  /** Returns the text and then the ending, with every kind of line end as one newline. */
  Reader open(String ending) throws IOException {
    double size = (double) Files.size(path);
    InputStream bytes = Files.newInputStream(path);
    return new FilterReader(new InputStreamReader(bytes, encoding.charset)) {
      private final Reader end = new StringReader(ending);
      private boolean afterReturn;
      private long done;

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        Job.advance(done / size);
        int kept = 0;
        while (kept == 0 && length > 0) {
          int count = in.read(buffer, offset, length);
          if (count < 0) {
            return end.read(buffer, offset, length);
          }
          int start = done == 0 && buffer[offset] == '\ufeff' ? 1 : 0;
          for (int i = offset + start; i < offset + count; i++) {
            char c = buffer[i];
            if (c != '\n' || !afterReturn) {
              buffer[offset + kept++] = c == '\r' ? '\n' : c;
            }
            afterReturn = c == '\r';
          }
          done += count;
        }
        return kept;
      }
    };
  }
}
