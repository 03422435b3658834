package org.stockline.io.encoding;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stockline.internal.Text;

/** Guesses the code page of text that is not Unicode. Windows-1252 is assumed unless it garbles. */
final class CodePages {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** The code pages that may be guessed, by the names that ICU gives them. */
  private static final String LATIN_SCRIPT = "windows-125[04]|ISO-8859-[29]";

  private static final String OTHER_SCRIPTS =
      "windows-125[1356]|ISO-8859-[5-8]|KOI8-R|Shift_JIS|GB18030|Big5|EUC-..";

  /** The commonest code pages after Windows-1252, which an error offers to the user. */
  private static final List<String> SUGGESTED =
      List.of("windows-1250", "windows-1251", "Shift_JIS", "GBK");

  /** The signs that text in another encoding was decoded as Windows-1252. */
  private static final Pattern GARBLED =
      Pattern.compile(
          String.join(
              "|",
              // A byte that Windows-1252 lacks.
              "\\ufffd",
              // A long run of accented letters.
              "[^\\x00-\\x7f\\h]{4}",
              // The two bytes of an accented letter in UTF-8.
              "[ÃÅÄ][\\x{80}-\\x{bf}\\x{152}-\\x{2122}&&[^’]]",
              // A symbol where another alphabet has a letter: inside, ending or starting a word.
              "[a-z][³¹±¶¼¾¿¡£¥¯][a-z]",
              "[a-z]{3}[³¹¿¾]",
              "\\b[a-z][³¹]\\p{L}",
              "[£¥¯][a-zó]{3}"));

  /** The bytes of spaces, digits and common punctuation. */
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\x00-\\x3f]+");

  /**
   * With fewer distinct words or less confidence than this, ICU's guess is no better than chance.
   */
  private static final int MIN_WORDS = 8;

  private static final int MIN_CONFIDENCE = 15;

  /** Windows-1252 is given up only if it garbles at least one word in this many. */
  private static final int WORDS_PER_GARBLED_WORD = 5;

  private CodePages() {}

  /** Returns the likeliest code page of some bytes, which are given one to a character. */
  static Charset guess(String bytes) {
    List<String> words =
        BETWEEN_WORDS.splitAsStream(bytes).filter(word -> !isAscii(word)).distinct().toList();
    long garbled =
        words.stream()
            .map(word -> new String(word.getBytes(StandardCharsets.ISO_8859_1), WINDOWS_1252))
            .filter(CodePages::isGarbled)
            .count();
    if (words.size() < MIN_WORDS || WORDS_PER_GARBLED_WORD * garbled < words.size()) {
      return WINDOWS_1252;
    }
    String text = String.join(" ", words);
    // ICU takes Polish for Chinese, so text that is mostly ASCII is held to the Latin script.
    boolean mostlyAscii = 2 * text.chars().filter(c -> c > 127).count() < text.length();
    String candidates = mostlyAscii ? LATIN_SCRIPT : OTHER_SCRIPTS;
    return Arrays.stream(
            new CharsetDetector().setText(text.getBytes(StandardCharsets.ISO_8859_1)).detectAll())
        .filter(match -> match.getConfidence() >= MIN_CONFIDENCE)
        .map(CharsetMatch::getName)
        .filter(name -> name.matches(candidates) && Charset.isSupported(name))
        .map(Charset::forName)
        .findFirst()
        .orElse(WINDOWS_1252);
  }

  static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c <= 127);
  }

  /** Returns whether text that was decoded as Windows-1252 seems to be in another encoding. */
  static boolean isGarbled(String text) {
    return GARBLED.matcher(text).find();
  }

  /** Shows a garbled name in other code pages, so that the user can tell which is theirs. */
  static String otherReadings(String name) {
    return SUGGESTED.stream()
        .filter(Charset::isSupported)
        .map(
            other ->
                Map.entry(other, new String(name.getBytes(WINDOWS_1252), Charset.forName(other))))
        .filter(reading -> reading.getValue().indexOf('\ufffd') < 0)
        .map(
            reading ->
                "; " + Text.quote(reading.getKey()) + " gives " + Text.quote(reading.getValue()))
        .collect(Collectors.joining());
  }
}
