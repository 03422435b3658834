package org.stockline.io.value;

import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stockline.internal.unit.UnitSystem;

/**
 * Finds currencies in text, and tells two currencies from two spellings of one, such as $ and USD.
 */
public final class Currencies {
  /** A currency sign with any country's prefix, such as $, US$ or R$. */
  private static final String SIGN = "[A-Z]{0,2}\\p{Sc}";

  private static final String ISO_CODE =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.joining("|"));
  private static final String ABBREVIATION =
      "[Kk]r|S?Fr|Rs|Rp|RM|Ft|zł|Kč|lei|kn|TL|R(?=\\h)|руб|грн|лв|元|円|원";

  /** Any of those, unless it is part of a longer word. */
  private static final Pattern CURRENCY =
      Pattern.compile(
          "(?<!\\p{L})(?:" + SIGN + "|(?:" + ISO_CODE + "|" + ABBREVIATION + ")\\.?(?!\\p{L}))");

  private Currencies() {}

  /** Returns the first currency in a text, or the empty text. */
  static String firstIn(String text) {
    Matcher currency = CURRENCY.matcher(text);
    return currency.find() ? currency.group() : "";
  }

  public static boolean appearIn(String text) {
    return CURRENCY.matcher(text).find();
  }

  public static String removeFrom(String text) {
    return CURRENCY.matcher(text).replaceAll("");
  }

  /** Returns whether both texts are known currencies, and no currency is written in both ways. */
  public static boolean surelyDiffer(String one, String other) {
    if (other.isEmpty() || key(one).equals(key(other))) {
      return false;
    }
    Set<String> codes = IsoCodes.BY_SPELLING.get(key(one));
    Set<String> others = IsoCodes.BY_SPELLING.get(key(other));
    return codes != null && others != null && Collections.disjoint(codes, others);
  }

  private static String key(String currency) {
    return UnitSystem.currencyCode(currency).replace(".", "");
  }

  /**
   * The ISO codes that each code or sign can stand for. Few files need them, so they load on first
   * use.
   */
  private static final class IsoCodes {
    static final Map<String, Set<String>> BY_SPELLING = new HashMap<>();

    static {
      Currency.getAvailableCurrencies()
          .forEach(each -> add(each.getCurrencyCode(), each.getCurrencyCode()));
      Arrays.stream(Locale.getAvailableLocales())
          .map(DecimalFormatSymbols::getInstance)
          .forEach(local -> add(local.getCurrencySymbol(), local.getInternationalCurrencySymbol()));
    }

    private static void add(String written, String code) {
      BY_SPELLING.computeIfAbsent(key(written), unused -> new HashSet<>()).add(code);
    }
  }
}
