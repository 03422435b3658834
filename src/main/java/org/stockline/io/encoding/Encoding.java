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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Text;

/**
 * The encoding of a text file. A code page is never marked, so it is guessed, and the guess is
 * judged by the names that the reader goes on to use: a garbled column that nobody reads does no
 * harm.
 */
public final class Encoding {
  private static final String SAVE_AS_UTF_8 = "; save it as CSV UTF-8, or name its encoding with ";

  /** Byte-order marks, as Latin-1 text, with the longer first. */
  private static final List<Map.Entry<String, String>> BYTE_ORDER_MARKS =
      List.of(
          Map.entry("\u00ff\u00fe\0\0", "UTF-32LE"),
          Map.entry("\0\0\u00fe\u00ff", "UTF-32BE"),
          Map.entry("\u00ef\u00bb\u00bf", "UTF-8"),
          Map.entry("\u00ff\u00fe", "UTF-16LE"),
          Map.entry("\u00fe\u00ff", "UTF-16BE"));

  /** UTF-16 with no mark is recognised from this many bytes. */
  public static final int SAMPLE_BYTES = 200_000;

  /**
   * A code page is guessed from this many distinct words, and then checked against each name that
   * is used.
   */
  private static final int MAX_WORDS = 1000;

  /** The search for them ends after this many words, since a file may repeat a few forever. */
  private static final int MAX_WORDS_SEEN = 100_000;

  private static final int MAX_WORD_BYTES = 100;

  private final Charset charset;

  /** What is known of the code pages if this is a guess, and otherwise null. */
  private final @Nullable CodePages guess;

  private Encoding(Charset charset, @Nullable CodePages guess) {
    this.charset = charset;
    this.guess = guess;
  }

  public Charset charset() {
    return charset;
  }

  /**
   * Goes by a byte-order mark, or else by the encoding that the user named, or else by the bytes.
   *
   * @param head the file's first {@link #SAMPLE_BYTES} bytes, each as one character
   */
  public static Encoding of(String name, Path path, String head, @Nullable Charset named)
      throws IOException {
    Charset known =
        BYTE_ORDER_MARKS.stream()
            .filter(mark -> head.startsWith(mark.getKey()))
            .map(mark -> Charset.forName(mark.getValue()))
            .findFirst()
            .orElse(named != null ? named : unmarkedUtf16(head));
    Charset tried = known == null ? StandardCharsets.UTF_8 : known;
    // People say Shift_JIS for what Windows writes, which has more characters.
    for (Charset candidate : new LinkedHashSet<>(List.of(tried, CodePages.windowsForm(tried)))) {
      if (decodes(path, candidate)) {
        return new Encoding(candidate, null);
      }
    }
    Set<String> words = new LinkedHashSet<>();
    if (known != null || !collectWords(path, words)) {
      throw new IllegalArgumentException(
          name
              + " is not text in "
              + tried
              + SAVE_AS_UTF_8
              + "FileOptions.defaults().withEncoding(Charset.forName(...))");
    }
    CodePages pages = new CodePages(List.copyOf(words));
    // A stray byte elsewhere in the file does no harm. One in a name is refused by the check below.
    return new Encoding(pages.guess(), pages);
  }

  /**
   * Collects the words that are not ASCII, wherever they are, with a character for each byte.
   * Returns false if the file has the NUL of a binary file.
   */
  private static boolean collectWords(Path path, Set<String> words) throws IOException {
    byte[] bytes = new byte[1 << 16];
    int seen = 0;
    try (InputStream in = Files.newInputStream(path)) {
      for (int count = in.readNBytes(bytes, 0, bytes.length), offset = 0;
          count > 0;
          offset += count, count = in.readNBytes(bytes, 0, bytes.length)) {
        Job.poll();
        for (int i = skipAscii(bytes, 0, count); i < count; i = skipAscii(bytes, i + 1, count)) {
          if (bytes[i] == 0) {
            return false;
          }
          if (words.size() < MAX_WORDS && seen++ < MAX_WORDS_SEEN) {
            int start = i;
            while (start > 0 && isInWord(bytes[start - 1])) {
              start--;
            }
            while (i + 1 < count && isInWord(bytes[i + 1])) {
              i++;
            }
            boolean mayBeCut = (start == 0 && offset > 0) || i + 1 == bytes.length;
            if (!mayBeCut && i - start < MAX_WORD_BYTES) {
              words.add(new String(bytes, start, i + 1 - start, StandardCharsets.ISO_8859_1));
            }
          }
        }
      }
    }
    return true;
  }

  /** Returns the index of the next byte that is NUL or beyond ASCII, or else the end. */
  private static int skipAscii(byte[] bytes, int from, int end) {
    for (int i = from; i < end; i++) {
      if (bytes[i] <= 0) {
        return i;
      }
    }
    return end;
  }

  /**
   * Spaces, digits and punctuation end a word. No common East Asian character has a byte below @.
   */
  private static boolean isInWord(byte each) {
    return each < 0 || each >= '@';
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
   * Returns a note if a name depends on a guessed encoding, and refuses one that the guess may have
   * garbled.
   *
   * @param options the code of the user's options, to which the advice adds its own
   */
  public List<String> check(String name, String options) {
    if (guess == null || name.chars().allMatch(c -> c < 128)) {
      return List.of();
    }
    if (guess.garbles(name)) {
      String likeliest =
          guess.alternatives().stream()
              .filter(other -> !other.equals(charset))
              .findFirst()
              .map(other -> Text.quote(other.name()))
              .orElse("...");
      throw new IllegalArgumentException(
          "the text is not all UTF-8, and seems not to be "
              + charset
              + SAVE_AS_UTF_8
              + options
              + ".withEncoding(Charset.forName("
              + likeliest
              + "))"
              + guess.otherReadings(name));
    }
    return List.of(
        "The file is not UTF-8, and is read as "
            + (charset.name().equals("windows-31j")
                ? "windows-31j, the Shift_JIS of Windows"
                : charset)
            + ". If names such as "
            + Text.quote(name)
            + " look wrong, name its encoding with "
            + options
            + ".withEncoding(...).");
  }
}
