package org.stockline.io;

import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.stockline.model.Units;

/** Tells two currencies from two ways of writing one, such as $ and USD. */
final class Currencies {
  private Currencies() {}

  /** Returns whether both texts are known currencies, and no country's can be written both ways. */
  static boolean surelyDiffer(String one, String other) {
    if (other.isEmpty() || key(one).equals(key(other))) {
      return false;
    }
    Set<String> codes = Known.CODES.get(key(one));
    Set<String> others = Known.CODES.get(key(other));
    return codes != null && others != null && Collections.disjoint(codes, others);
  }

  private static String key(String currency) {
    return Units.currencyCode(currency).replace(".", "");
  }

  /** The ISO codes that each code or sign can stand for. Few files need them, so they load late. */
  private static final class Known {
    static final Map<String, Set<String>> CODES = new HashMap<>();

    static {
      Currency.getAvailableCurrencies()
          .forEach(each -> add(each.getCurrencyCode(), each.getCurrencyCode()));
      Arrays.stream(Locale.getAvailableLocales())
          .map(DecimalFormatSymbols::getInstance)
          .forEach(local -> add(local.getCurrencySymbol(), local.getInternationalCurrencySymbol()));
    }

    private static void add(String written, String code) {
      CODES.computeIfAbsent(key(written), unused -> new HashSet<>()).add(code);
    }
  }
}
