package org.stockline.io;

import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A file's bytes, and the encoding that they are in. */
final class TextFile {
  static final int MOST_BYTES = 50_000_000;

  private static final int LONGEST_WESTERN_RUN = 3;
  private static final String FIX =
      "; save it as CSV UTF-8, or name its encoding with FileOptions.defaults().withEncoding(...)";
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Byte-order marks, as Latin-1 text, with the longer first. */
  private static final List<Map.Entry<String, String>> MARKS =
      List.of(
          Map.entry("\u00ff\u00fe\0\0", "UTF-32LE"),
          Map.entry("\0\0\u00fe\u00ff", "UTF-32BE"),
          Map.entry("\u00ef\u00bb\u00bf", "UTF-8"),
          Map.entry("\u00ff\u00fe", "UTF-16LE"),
          Map.entry("\u00fe\u00ff", "UTF-16BE"));

  private final byte[] bytes;
  private final int start;
  private final Charset charset;

  TextFile(Path path, FileOptions options) {
    bytes = load(path);
    String head = new String(bytes, 0, Math.min(bytes.length, 1024), StandardCharsets.ISO_8859_1);
    if (head.startsWith("PK\u0003\u0004") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new IllegalArgumentException(
          path
              + " is a workbook or an archive, not a text file; open it in your spreadsheet program and save it as CSV");
    }
    Optional<Map.Entry<String, String>> mark =
        MARKS.stream().filter(entry -> head.startsWith(entry.getKey())).findFirst();
    start = mark.map(entry -> entry.getKey().length()).orElse(0);
    charset =
        mark.map(entry -> Charset.forName(entry.getValue()))
            .orElseGet(() -> options.encoding != null ? options.encoding : detect(path, head));
    if (!decodes(charset)) {
      throw new IllegalArgumentException(path + " is not text in " + charset + FIX);
    }
  }

  private static byte[] load(Path path) {
    if (!Files.exists(path) || Files.isDirectory(path)) {
      throw new IllegalArgumentException(
          "there is no file "
              + path
              + " (at "
              + path.toAbsolutePath()
              + "); check its name and folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (Files.size(path) <= MOST_BYTES) {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length <= MOST_BYTES) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e, e);
    }
    throw new IllegalArgumentException(
        path
            + " is larger than the limit of "
            + MOST_BYTES / 1_000_000
            + " MB; split it, or drop the columns that are not needed");
  }

  private Charset detect(Path path, String head) {
    long zeros = head.chars().filter(c -> c == 0).count();
    if (zeros > head.length() / 4) {
      long odd =
          IntStream.range(0, head.length()).filter(i -> i % 2 == 1 && head.charAt(i) == 0).count();
      return 2 * odd > zeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    if (decodes(StandardCharsets.UTF_8)) {
      return StandardCharsets.UTF_8;
    }
    checkWestern(path);
    return WINDOWS;
  }

  /**
   * Refuses bytes that Windows-1252 would garble: a long run of non-ASCII bytes is another script,
   * and an accent in UTF-8 means that the file mixes encodings.
   */
  private void checkWestern(Path path) {
    int line = 1;
    int run = 0;
    for (int i = 0; i < bytes.length; i++) {
      line += bytes[i] == '\n' ? 1 : 0;
      run = bytes[i] < 0 ? run + 1 : 0;
      boolean utf8Accent = run > 1 && bytes[i - 1] == (byte) 0xC3 && (bytes[i] & 0xC0) == 0x80;
      if (run > LONGEST_WESTERN_RUN || utf8Accent) {
        throw new IllegalArgumentException(
            path + ", line " + line + ": the text is neither all UTF-8 nor Windows-1252" + FIX);
      }
    }
  }

  /** Returns whether the bytes are valid in an encoding, and free of the NUL of binary files. */
  private boolean decodes(Charset candidate) {
    try (Reader reader = new InputStreamReader(stream(), candidate.newDecoder())) {
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (new String(buffer, 0, count).indexOf(0) >= 0) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private InputStream stream() {
    return new ByteArrayInputStream(bytes, start, bytes.length - start);
  }

  /** Returns the text and then the ending, with every kind of line end as one newline. */
  Reader open(String ending) {
    return new FilterReader(new InputStreamReader(stream(), charset)) {
      private final Reader end = new StringReader(ending);
      private boolean afterReturn;

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int kept = 0;
        while (kept == 0 && length > 0) {
          int count = in.read(buffer, offset, length);
          if (count < 0) {
            return end.read(buffer, offset, length);
          }
          for (int i = offset; i < offset + count; i++) {
            char c = buffer[i];
            if (c != '\n' || !afterReturn) {
              buffer[offset + kept++] = c == '\r' ? '\n' : c;
            }
            afterReturn = c == '\r';
          }
        }
        return kept;
      }
    };
  }
}
