package org.stockline.io.value;

import java.util.Arrays;
import java.util.regex.Pattern;

/** What the word in a column of statuses or conditions says of a row of today's stock. */
public enum StockState {
  /** It cannot be sold, or it has gone. */
  UNUSABLE(
      "(.* )?(damage[ds]?|defect(ive)?|broken|faulty|bad|spoil(ed|t)|expired|recall(ed)?|quarantined?|blocked|restricted|hold|inspection|qc|reject(ed)?|fail(ed)?|destroyed|disposed|scrap(ped)?|writ(e|ten) off"
          + "|lost|missing|stolen|un(sellable|saleable|usable|fulfillable|serviceable)|gesperrt|defekt|beschadigt)( .*)?|sold|shipped|consumed|unavailable|not (ok|available|sellable|usable)"),

  /** It has not arrived yet. */
  ON_ORDER("in ?transit|on order|ordered|incoming|inbound|on the way|expected"),

  /** It is set aside for an order, and so is on hand and owed. */
  RESERVED("reserved|allocated|committed|picked|reserviert"),

  /** It can be sold. This includes words that are about the item, and not about the row's units. */
  USABLE(
      "|ok|good|new|normal|available|sell?able|saleable|usable|serviceable|unrestricted( use)?|released|approved|accepted|pass(ed)?|on hand|frei|neu"
          + "|(in|low|out of|over) ?stock(ed)?|low|(in)?active|discontinued|backordered|draft|archived"),

  UNKNOWN(".*");

  private static final Pattern YES = Pattern.compile("(?i)y|yes|true|x|ja");
  private static final Pattern NO = Pattern.compile("(?i)n|no|false|nein|");

  /** A pattern for {@link Words#spaced}. */
  private final Pattern words;

  StockState(String words) {
    this.words = Pattern.compile(words);
  }

  /** Returns the first state that has a text's words. */
  public static StockState of(String text) {
    String spaced = Words.spaced(text.substring(0, Math.min(text.length(), Words.MAX_LENGTH)));
    // "Not damaged" has the word of a state, and means the opposite.
    return spaced.matches("(not|no) (?!ok|avail|sell|usable).*")
        ? UNKNOWN
        : Arrays.stream(values())
            .filter(state -> state.words.matcher(spaced).matches())
            .findFirst()
            .orElse(UNKNOWN);
  }

  /** Returns the state that a cell gives, where a yes under a header such as "Damaged" is one. */
  public static StockState of(String cell, String header) {
    return isYesOrNo(cell) && of(header) == UNUSABLE
        ? YES.matcher(cell).matches() ? UNUSABLE : USABLE
        : of(cell);
  }

  public static boolean isYesOrNo(String cell) {
    return YES.matcher(cell).matches() || NO.matcher(cell).matches();
  }

  /** Returns whether a cell that should have a figure says that the site keeps no such item. */
  public static boolean isNotStocked(String cell) {
    return cell.regionMatches(true, 0, "not", 0, "not".length())
        && Words.key(cell).matches("not(stocked|tracked|carried|managed)");
  }
}
