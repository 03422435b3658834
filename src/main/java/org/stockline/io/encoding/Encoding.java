package org.stockline.io.encoding;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/**
 * The encoding of a text file. A code page is never marked, so it is guessed, and the guess is
 * judged by the names that the reader goes on to use: a garbled column that nobody reads does no
 * harm.
 */
public record Encoding(Charset charset, boolean guessed) {
  private static final String ADVICE =
      "; save it as CSV UTF-8, or name its encoding with FileOptions.defaults().withEncoding(Charset.forName(...))";

  /** Byte-order marks, as Latin-1 text, with the longer first. */
  private static final List<Map.Entry<String, String>> BYTE_ORDER_MARKS =
      List.of(
          Map.entry("\u00ff\u00fe\0\0", "UTF-32LE"),
          Map.entry("\0\0\u00fe\u00ff", "UTF-32BE"),
          Map.entry("\u00ef\u00bb\u00bf", "UTF-8"),
          Map.entry("\u00ff\u00fe", "UTF-16LE"),
          Map.entry("\u00fe\u00ff", "UTF-16BE"));

  /** An encoding is guessed from this many bytes, and then checked against the whole file. */
  private static final int SAMPLE_BYTES = 200_000;

  /**
   * Goes by a byte-order mark, or else by the encoding that the user named, or else by the bytes.
   */
  public static Encoding of(String name, Path path, @Nullable Charset named) throws IOException {
    String head;
    try (InputStream in = Files.newInputStream(path)) {
      head = new String(in.readNBytes(SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
    }
    Charset known =
        BYTE_ORDER_MARKS.stream()
            .filter(mark -> head.startsWith(mark.getKey()))
            .map(mark -> Charset.forName(mark.getValue()))
            .findFirst()
            .orElse(named != null ? named : unmarkedUtf16(head));
    Charset tried = known == null ? StandardCharsets.UTF_8 : known;
    if (decodes(path, tried)) {
      return new Encoding(tried, false);
    }
    if (known != null || !decodes(path, StandardCharsets.ISO_8859_1)) {
      throw new IllegalArgumentException(name + " is not text in " + tried + ADVICE);
    }
    Charset guess = CodePages.guess(head);
    return new Encoding(
        guess.equals(CodePages.WINDOWS_1252) || decodes(path, guess)
            ? guess
            : CodePages.WINDOWS_1252,
        true);
  }

  /** Returns UTF-16 if over a quarter of the bytes are zero. Their places give the byte order. */
  private static @Nullable Charset unmarkedUtf16(String head) {
    int[] zeros = IntStream.range(0, head.length()).filter(i -> head.charAt(i) == 0).toArray();
    if (zeros.length <= head.length() / 4) {
      return null;
    }
    long odd = Arrays.stream(zeros).filter(i -> i % 2 == 1).count();
    return 2 * odd > zeros.length ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /** Returns whether the bytes are valid in an encoding, and free of the NUL of binary files. */
  private static boolean decodes(Path path, Charset candidate) throws IOException {
    try (Reader reader =
        new InputStreamReader(Files.newInputStream(path), candidate.newDecoder())) {
      char[] buffer = new char[1 << 16];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        Job.poll();
        if (new String(buffer, 0, count).indexOf(0) >= 0) {
          return false;
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /**
   * Returns a note if a name depends on a guessed encoding, and refuses one that the guess has
   * garbled.
   */
  public List<String> check(String name) {
    if (!guessed || CodePages.isAscii(name)) {
      return List.of();
    }
    if (charset.equals(CodePages.WINDOWS_1252) && CodePages.isGarbled(name)) {
      throw new IllegalArgumentException(
          "the text is neither all UTF-8 nor Windows-1252"
              + ADVICE
              + CodePages.otherReadings(name));
    }
    return List.of(
        "The file is not UTF-8, and is read as "
            + charset
            + ". If names such as "
            + Text.quote(name)
            + " look wrong, name its encoding with FileOptions.defaults().withEncoding(...).");
  }
}
