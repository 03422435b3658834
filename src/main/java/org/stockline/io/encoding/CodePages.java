package org.stockline.io.encoding;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Text;

/**
 * Guesses the code page of text that is not Unicode, from its words that are not ASCII.
 * Windows-1252 is assumed unless another code page clearly spells them better.
 */
final class CodePages {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** The other code pages of the Latin script. Of two that do equally well, the first is taken. */
  private static final List<String> LATIN_SCRIPT =
      List.of("windows-1250", "windows-1254", "windows-1257", "ISO-8859-2");

  /** The code pages of other scripts that may be guessed, by the names that ICU gives them. */
  private static final String OTHER_SCRIPTS =
      "windows-125[1356]|ISO-8859-[5-8]|KOI8-R|Shift_JIS|GB18030|Big5|EUC-..";

  /** The commonest of those, which are offered to the user even if ICU does not think of them. */
  private static final List<String> COMMON = List.of("windows-1251", "windows-31j", "GB18030");

  /** What Windows writes in place of a standard encoding. Each has some characters more. */
  private static final Map<String, String> WINDOWS_FORMS =
      Map.of(
          "Shift_JIS", "windows-31j",
          "GB2312", "GB18030",
          "GBK", "GB18030",
          "EUC-KR", "x-windows-949",
          "Big5", "x-windows-950",
          "ISO-8859-7", "windows-1253",
          "ISO-8859-8", "windows-1255");

  /** With fewer distinct words than this, the user is asked. */
  private static final int MIN_WORDS = 8;

  /** So it is if fewer words than this read differently, since one may be a foreign name. */
  private static final int MIN_DIFFERING_WORDS = 2;

  /** With less confidence than this, ICU's guess is no better than chance. */
  private static final int MIN_CONFIDENCE = 15;

  /** One unlikely word in this many is more than foreign names and typing errors explain. */
  private static final int WORDS_PER_UNLIKELY_WORD = 5;

  /**
   * Fewer than one byte in this many of a Latin word is beyond ASCII. ICU takes Polish for Chinese.
   */
  private static final int LATIN_BYTES_PER_ACCENT = 3;

  /** An error shows a name in at most this many code pages. */
  private static final int MAX_READINGS = 4;

  /**
   * The words as one code page reads them.
   *
   * @param unlikely how many of them no language would spell so
   * @param inOneLanguage how many of them the best language spells
   */
  private record Reading(Charset charset, List<String> words, long unlikely, long inOneLanguage) {
    /** A word from a second language is half as odd as one from none. */
    double score() {
      return inOneLanguage / 2.0 - unlikely;
    }
  }

  /** The words, with each byte as one character. */
  private final List<String> words;

  private final Reading western;

  /** Whether the words speak against Windows-1252. */
  private final boolean isDoubted;

  /** The code page that the words clearly speak for, or else Windows-1252. */
  private final Charset charset;

  /** Only a doubt needs these, so they are found on first use. */
  private @Nullable List<Charset> alternatives;

  CodePages(List<String> words) {
    this.words = words;
    western = read(WINDOWS_1252);
    Optional<Reading> latin =
        western.unlikely == 0
            ? Optional.empty()
            : latinReadings().findFirst().filter(this::beatsWestern);
    isDoubted = latin.isPresent() || 2 * western.unlikely > words.size();
    boolean mayBeOther = words.size() >= MIN_WORDS && (isDoubted || !isLikely(western));
    charset = (mayBeOther ? clearWinner(latin).orElse(western) : western).charset;
  }

  private Optional<Reading> clearWinner(Optional<Reading> latin) {
    return latin
        .filter(reading -> isLikely(reading) && differingWords(reading) >= MIN_DIFFERING_WORDS)
        .or(() -> otherScripts(MIN_CONFIDENCE).map(this::read).filter(this::isLikely).findFirst());
  }

  /** Returns the code page to read with. */
  Charset guess() {
    return charset;
  }

  /** Returns whether a name that was decoded with the guess cannot be trusted. */
  boolean garbles(String name) {
    if (Spelling.isGarbled(name)) {
      return true;
    }
    // A name that reads the same in the likeliest other code page is right either way.
    return isDoubted
        && charset.equals(WINDOWS_1252)
        && alternatives().stream()
            .limit(1)
            .noneMatch(other -> decode(bytesOf(name), other).equals(name));
  }

  /** Returns the code pages that the user might name instead, the likeliest first. */
  List<Charset> alternatives() {
    if (alternatives == null) {
      alternatives =
          Stream.concat(
                  latinReadings(),
                  Stream.concat(otherScripts(0), charsets(COMMON)).distinct().map(this::read))
              .filter(reading -> reading.unlikely < western.unlikely)
              .sorted(Comparator.comparingLong(Reading::unlikely))
              .map(Reading::charset)
              .toList();
    }
    return alternatives;
  }

  /** Shows a garbled name in other code pages, so that the user can tell which is theirs. */
  String otherReadings(String name) {
    Map<String, Charset> readings = new LinkedHashMap<>();
    alternatives().forEach(other -> readings.putIfAbsent(decode(bytesOf(name), other), other));
    return readings.entrySet().stream()
        .filter(reading -> !Spelling.isGarbled(reading.getKey()))
        .limit(MAX_READINGS)
        .map(
            reading ->
                "; "
                    + Text.quote(reading.getValue().name())
                    + " gives "
                    + Text.quote(reading.getKey()))
        .collect(Collectors.joining());
  }

  /** Returns a name's bytes, or those of one of its words if decoding has lost some. */
  private String bytesOf(String name) {
    String whole = new String(name.getBytes(charset), StandardCharsets.ISO_8859_1);
    return name.indexOf('\ufffd') < 0
        ? whole
        : words.stream()
            .filter(word -> name.contains(decode(word, charset)))
            .findFirst()
            .orElse(whole);
  }

  /** Returns the Windows form of an encoding, or the encoding itself if it has none. */
  static Charset windowsForm(Charset charset) {
    return charsets(List.of(WINDOWS_FORMS.getOrDefault(charset.name(), charset.name())))
        .findFirst()
        .orElse(charset);
  }

  /** Returns the readings in the Latin script, the best first. */
  private Stream<Reading> latinReadings() {
    return charsets(LATIN_SCRIPT)
        .map(this::read)
        .sorted(Comparator.comparingDouble(Reading::score).reversed());
  }

  /** Only the words that the two code pages read differently can tell them apart. */
  private boolean beatsWestern(Reading other) {
    long differing = differingWords(other);
    // One odd word among many is a foreign name, unless it joins their language when read anew.
    boolean isForeignName =
        differing < MIN_DIFFERING_WORDS
            && words.size() >= MIN_WORDS
            && other.inOneLanguage <= western.inOneLanguage;
    return differing > 0
        && !isForeignName
        && other.unlikely < western.unlikely
        && WORDS_PER_UNLIKELY_WORD * (other.score() - western.score()) >= differing;
  }

  private long differingWords(Reading other) {
    return IntStream.range(0, words.size())
        .filter(i -> !other.words.get(i).equals(western.words.get(i)))
        .count();
  }

  private boolean isLikely(Reading reading) {
    return WORDS_PER_UNLIKELY_WORD * reading.unlikely < words.size();
  }

  /** Returns ICU's guesses, each after its Windows form. */
  private Stream<Charset> otherScripts(int minConfidence) {
    String text = String.join(" ", words);
    if (LATIN_BYTES_PER_ACCENT * text.chars().filter(c -> c > 127).count() < text.length()) {
      return Stream.empty();
    }
    CharsetMatch[] matches =
        new CharsetDetector().setText(text.getBytes(StandardCharsets.ISO_8859_1)).detectAll();
    return charsets(
            Arrays.stream(matches)
                .filter(
                    match ->
                        match.getConfidence() >= minConfidence
                            && match.getName().matches(OTHER_SCRIPTS))
                .map(CharsetMatch::getName)
                .toList())
        .flatMap(charset -> Stream.of(windowsForm(charset), charset));
  }

  private static Stream<Charset> charsets(List<String> names) {
    return names.stream().filter(Charset::isSupported).map(Charset::forName);
  }

  private Reading read(Charset charset) {
    List<String> decoded = words.stream().map(word -> decode(word, charset)).toList();
    return new Reading(
        charset, decoded, Spelling.countUnlikely(decoded), Spelling.wordsInOneLanguage(decoded));
  }

  private static String decode(String bytes, Charset charset) {
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), charset);
  }
}
