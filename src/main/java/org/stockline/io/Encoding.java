package org.stockline.io;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.IOException;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/**
 * The encoding of a text file. A code page is never marked, so it is guessed, and the guess is
 * judged by the names that the reader goes on to use: a garbled column that nobody reads does no
 * harm.
 */
final class Encoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final String FIX =
      "; save it as CSV UTF-8, or name its encoding with FileOptions.defaults().withEncoding(Charset.forName(...))";

  /** Byte-order marks, as Latin-1 text, with the longer first. */
  private static final List<Map.Entry<String, String>> MARKS =
      List.of(
          Map.entry("\u00ff\u00fe\0\0", "UTF-32LE"),
          Map.entry("\0\0\u00fe\u00ff", "UTF-32BE"),
          Map.entry("\u00ef\u00bb\u00bf", "UTF-8"),
          Map.entry("\u00ff\u00fe", "UTF-16LE"),
          Map.entry("\u00fe\u00ff", "UTF-16BE"));

  /**
   * What Windows-1252 makes of other encodings: a byte that it lacks, a long run of accents, an
   * accent in UTF-8, or a sign where another alphabet has a letter.
   */
  private static final Pattern GARBLED =
      Pattern.compile(
          "\\ufffd|[^\\x00-\\x7f\\h]{4}|[ÃÅÄ][\\x{80}-\\x{bf}\\x{152}-\\x{2122}&&[^’]]|[a-z][³¹±¶¼¾¿¡£¥¯][a-z]|[a-z]{3}[³¹¿¾]|\\b[a-z][³¹]\\p{L}|[£¥¯][a-zó]{3}");

  /**
   * With fewer distinct words than this, or less confidence, ICU's guess is no better than chance.
   */
  private static final int TELLING_WORDS = 8;

  private static final int CONFIDENT = 15;
  private static final String LATIN = "windows-125[04]|ISO-8859-[29]";
  private static final String OTHER_SCRIPTS =
      "windows-125[1356]|ISO-8859-[5-8]|KOI8-R|Shift_JIS|GB18030|Big5|EUC-..";
  private static final int SAMPLE_BYTES = 200_000;

  final Charset charset;
  private final boolean guessed;

  private Encoding(Charset charset, boolean guessed) {
    this.charset = charset;
    this.guessed = guessed;
  }

  static Encoding of(String name, Path path, @Nullable Charset named) throws IOException {
    String head = Source.head(path, SAMPLE_BYTES);
    Charset known =
        MARKS.stream()
            .filter(mark -> head.startsWith(mark.getKey()))
            .map(mark -> Charset.forName(mark.getValue()))
            .findFirst()
            .orElse(named != null ? named : wide(head));
    Charset tried = known == null ? StandardCharsets.UTF_8 : known;
    if (decodes(path, tried)) {
      return new Encoding(tried, false);
    }
    if (known != null || !decodes(path, StandardCharsets.ISO_8859_1)) {
      throw new IllegalArgumentException(name + " is not text in " + tried + FIX);
    }
    Charset guess = codePage(head);
    return new Encoding(guess.equals(WESTERN) || decodes(path, guess) ? guess : WESTERN, true);
  }

  /** Returns UTF-16 if so many bytes are zero that nothing else will do. */
  private static @Nullable Charset wide(String head) {
    int[] zeros = IntStream.range(0, head.length()).filter(i -> head.charAt(i) == 0).toArray();
    if (zeros.length <= head.length() / 4) {
      return null;
    }
    long odd = Arrays.stream(zeros).filter(i -> i % 2 == 1).count();
    return 2 * odd > zeros.length ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  private static Charset codePage(String head) {
    List<String> words =
        Pattern.compile("[\\x00-\\x3f]+")
            .splitAsStream(head)
            .filter(word -> word.chars().anyMatch(c -> c > 127))
            .distinct()
            .toList();
    long garbled =
        words.stream()
            .filter(
                word ->
                    GARBLED
                        .matcher(new String(word.getBytes(StandardCharsets.ISO_8859_1), WESTERN))
                        .find())
            .count();
    if (words.size() < TELLING_WORDS || 5 * garbled < words.size()) {
      return WESTERN;
    }
    String text = String.join(" ", words);
    // ICU takes Polish for Chinese, unless told that most of its letters are plain ones.
    boolean latin = 2 * text.chars().filter(c -> c > 127).count() < text.length();
    return Arrays.stream(
            new CharsetDetector().setText(text.getBytes(StandardCharsets.ISO_8859_1)).detectAll())
        .filter(match -> match.getConfidence() >= CONFIDENT)
        .map(CharsetMatch::getName)
        .filter(name -> name.matches(latin ? LATIN : OTHER_SCRIPTS) && Charset.isSupported(name))
        .map(Charset::forName)
        .findFirst()
        .orElse(WESTERN);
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

  /** Returns a note if a name rests on a guess, and refuses one that the guess has garbled. */
  List<String> check(String name) {
    if (!guessed || name.chars().allMatch(c -> c < 128)) {
      return List.of();
    }
    if (charset.equals(WESTERN) && GARBLED.matcher(name).find()) {
      throw new IllegalArgumentException(
          "the text is neither all UTF-8 nor Windows-1252" + FIX + readings(name));
    }
    return List.of(
        "The file is not UTF-8, and is read as "
            + charset
            + ". If names such as "
            + Text.quote(name)
            + " look wrong, name its encoding with FileOptions.defaults().withEncoding(...).");
  }

  /**
   * Shows the name in the commonest other code pages, so that the user can tell which is theirs.
   */
  private static String readings(String name) {
    return Stream.of("windows-1250", "windows-1251", "Shift_JIS", "GBK")
        .filter(Charset::isSupported)
        .map(other -> Map.entry(other, new String(name.getBytes(WESTERN), Charset.forName(other))))
        .filter(reading -> reading.getValue().indexOf('\ufffd') < 0)
        .map(
            reading ->
                "; " + Text.quote(reading.getKey()) + " gives " + Text.quote(reading.getValue()))
        .collect(Collectors.joining());
  }
}
