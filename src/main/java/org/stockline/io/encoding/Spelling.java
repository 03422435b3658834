package org.stockline.io.encoding;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells real words from garbled ones. The code pages of the Latin script share most of their bytes,
 * so a wrong one gives letters too, but letters that no language puts together or in that place.
 */
final class Spelling {
  /**
   * A language's letters beyond ASCII, in lower case.
   *
   * @param misplaced where in a word the language does not put them
   */
  private record Language(String letters, Pattern misplaced) {
    Language(String letters, String misplaced) {
      this(letters, Pattern.compile(misplaced));
    }

    boolean spells(String word) {
      return word.chars().allMatch(c -> c < 128 || letters.indexOf(c) >= 0)
          && !misplaced.matcher(word).find();
    }
  }

  private static final String NOWHERE = "(?!)";

  private static final List<Language> LANGUAGES =
      List.of(
          // French, Dutch and Albanian
          new Language(
              "àâçèéêëîïôœùûü",
              "à.|è[aeiouy]|[aey]è|ê(?![bclmnpqrstv])|(?<![aeiou])ï|œ(?![iu])|(?<!o)ù|(?<![aeo])û[^clmrt]"),
          // Italian
          new Language("àèéìòù", "[àèìòù]."),
          // Catalan
          new Language("àçèéíïòóúü", "[èò][aeou]|[aeoy]è|(?<![aeiou])ï|[àèéíòóú].*[àèéíòóú]"),
          // Spanish
          new Language("áéíñóúü", "ñ(?![aeiouáéíóú])|[áéíóú].*[áéíóú]"),
          // Portuguese
          new Language(
              "áàâãçéêíóôõúü", "õ(?!e)|ã(?![eiosz]|$)|ê(?![bcgilmnstvx]|$)|[áéíóú].*[áéíóú]"),
          // German, Swedish and Finnish
          new Language("äåéöüß", NOWHERE),
          // Danish and Norwegian
          new Language("åæéø", "[aiou][æø]|[æø][aou]"),
          // Estonian
          new Language("äõöüšž", "õ$|õ.*[cyz]|[cyz].*õ"),
          // Icelandic and Faroese
          new Language("áæðéíóöúýþ", "^ð|[aeiou][ýþ]|þ(?![aeijoruvyáæéíóöúý])|ý.*ý|...ý$"),
          // Polish
          new Language("ąćęłńóśźż", "^[ąęń]|[aeouy][ąę]|[ąćęńśź][aeiouy]"),
          // Czech
          new Language(
              "áčďéěíňóřšťúůýž",
              "ý.*ý.*ý|[ďňť][eiéí]|(?<![bdfmnptv])ě|[aeiouy]ů|ů[aeiouy]|[^aeiouyáéěíúůý]ř[^aeiouyáéěíůý]"),
          // Slovak
          new Language(
              "áäčďéíĺľňóôŕšťúýž", "ý.*ý.*ý|[ďľňť][eiéí]|[aeiouy][ĺŕ]|[ĺŕ]([aeiouy]|$)|^[ĺŕ]"),
          // Hungarian
          new Language("áéíóöőúüű", NOWHERE),
          // Romanian
          new Language("ăâîşţ", NOWHERE),
          // Croatian and Slovene
          new Language("čćđšž", NOWHERE),
          // Turkish, whose İ is an i and a dot in lower case
          new Language("âçğıîöşûü\u0307", "^ğ|[aeiouı]ı|ı[aeiou]"),
          // Lithuanian
          new Language("ąčęėįšųūž", NOWHERE),
          // Latvian
          new Language("āčēģīķļņšūž", NOWHERE));

  /** The signs of a wrong code page that are sure enough to refuse a single name for. */
  private static final Pattern GARBLED =
      Pattern.compile(
          String.join(
              "|",
              // A byte that the code page lacks, or uses for no text.
              "[\\ufffd\\x80-\\x9f]",
              // A run of the accented letters and symbols of Windows-1252, with one that Czech and
              // Turkish lack.
              "(?=.{0,3}[^áçéíóöšúüýžÁÇÉÍÓÖŠÚÜÝŽ])[\\xa1-\\xffŒœŠšŸŽžƒˆ˜\\x{2013}-\\x{2122}]{4}",
              // The two bytes of an accented letter in UTF-8.
              "[ÃÅÄ][\\xa0-\\xbf\\x{152}\\x{153}\\x{160}\\x{161}\\x{178}\\x{17d}\\x{17e}\\x{192}\\x{2c6}-\\x{2122}&&[^’]]",
              // A symbol where another alphabet has a letter: inside, ending or starting a word.
              "[a-z][³¹±¶¼¾¿¡£¥¯‚†‡‰ˆ˛ˇ˘][a-z]",
              "[a-z]{3}[³¹¿¾]",
              "\\b[a-z][³¹]\\p{L}|[A-Z][³¹¿]\\p{Ll}{2}",
              "[£¥¯][a-zó]{3}"));

  /** Weaker signs, which count only beside the other words of a file. */
  private static final Pattern ODD =
      Pattern.compile(
          String.join(
              "|",
              "\\p{L}{2}(?<![cdkm]m)[¹³¿¾¶¼±¥£¯]|[¹³¾¶¼±£¥¯¦¬©®]\\p{L}{3}|\\p{L}[¹³¿¶£¥¯¨¸˛ˇ˘˙˝¤§÷‚„©]\\p{L}",
              // Other scripts have their capitals at other bytes, and do not mix with the Latin
              // one.
              "[\\p{Ll}&&\\P{ASCII}][\\p{Lu}&&\\P{ASCII}]|[a-z][\\p{IsCyrillic}\\p{IsGreek}\\p{IsHebrew}\\p{IsArabic}]"));

  /**
   * Turkish ğ, ı and ş become these letters of Icelandic and Czech. Those languages would have some
   * of their other letters in the same file.
   */
  private static final Pattern NEED_COMPANIONS = Pattern.compile("(?iu)[ðýþ]");

  private static final Pattern COMPANIONS = Pattern.compile("(?iu)[áæčéěíóřšúž]");

  /** A word in the Latin script. The ordinal signs of Nº and 1ª count as letters, but are none. */
  private static final Pattern LATIN_WORD =
      Pattern.compile("(?:[\\p{IsLatin}\\u0307&&[^ºª]]|(?<=\\p{L}{2})º|[ºª](?=\\p{L}{2}))+");

  private Spelling() {}

  /** Returns whether a text was surely decoded with the wrong code page. */
  static boolean isGarbled(String text) {
    return GARBLED.matcher(text).find();
  }

  /**
   * Returns how many of a file's texts are garbled, or have a word that no language would spell so.
   */
  static long countUnlikely(List<String> texts) {
    boolean hasCompanions = texts.stream().anyMatch(COMPANIONS.asPredicate());
    return texts.stream()
        .filter(
            text -> isUnlikely(text) || (!hasCompanions && NEED_COMPANIONS.matcher(text).find()))
        .count();
  }

  private static boolean isUnlikely(String text) {
    return isGarbled(text)
        || ODD.matcher(text).find()
        || latinWords(text)
            .anyMatch(word -> LANGUAGES.stream().noneMatch(language -> language.spells(word)));
  }

  /** Returns how many of some texts' words a single language spells, at most. */
  static long wordsInOneLanguage(List<String> texts) {
    List<String> words = texts.stream().flatMap(Spelling::latinWords).toList();
    return LANGUAGES.stream()
        .mapToLong(language -> words.stream().filter(language::spells).count())
        .max()
        .orElseThrow();
  }

  private static Stream<String> latinWords(String text) {
    return LATIN_WORD.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
  }
}
