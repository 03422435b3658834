package org.stockline.io.value;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What the word in a history's status or type column says that its row is. */
public enum Status {
  CANCELLED("(wc |order (is )?)?(cancel|void|storn|annul|anulad|anulow).*"),

  /** An offer, or an order that never came about. */
  NOT_ORDERED(
      "(?!.*(accepted|won|converted))(wc |checkout |sales )*(draft|quotation|quote|estimate|pro ?forma|failed|rejected|declined|expired|abandoned|trash|deleted"
          + "|angebot|entwurf|devis|brouillon|presupuesto|cotizacion|borrador)s?( .*)?"),

  /** Stock that moves without being bought or sold. */
  OTHER_MOVEMENT(
      "(stock |inventory |material |positive |negative |cycle )?(transfer|adjust|adjmt|adj\\b|reconcil|correction|count\\b|stock ?take|scrap|damage|write ?off|waste|shrink|loss\\b|lost\\b"
          + "|umlagerung|inventur|ajuste|traspaso).*|(purchase|supplier|vendor) return.*|return(ed)? to (supplier|vendor).*"),

  /** A customer's return. */
  RETURN("(wc |sales? |customer )?(return|refund|credit ?(note|memo)|retour|gutschrift).*"),

  /** Stock that comes in. */
  RECEIPT(
      "(stock |goods |material |purchase |po )?(in|receipts?|received?|receiving|inward|inbound|incoming)( from .*)?|(purchase|restock|replenish|opening|initial|supplier|vendor).*"
          + "|buy|bought|bill|grn?|po|production|output|wh in .*|wh stock|(waren)?eingang|zugang|einkauf|(entrada|ingreso|compra|entree|achat|reception)s?|carico"),

  /** Stock that goes out, in the words of a ledger. */
  ISSUE(
      "(stock |goods |material )?(out|issues?|issued|outward|outbound|outgoing)|issued? .*|consum(ption|ed)|usage|used|gi|pick(ed)?|wh out .*|partners? (locations )?customers"
          + "|(waren)?ausgang|abgang|verbrauch|entnahme|(salida|saida|sortie)s?|scarico"),

  /** A sale, in words that an export of sales alone may use too. */
  SALE(
      "(pos |retail |online |cash )?(sales?|sell|sold)( .*)?|(pos )?(invoice|order)s?|customer order|ship(ment|ped)?|delivery( note)?|dispatch(ed)?|verkauf|(venta|venda|vente)s?"),

  UNKNOWN(".*");

  /** The codes in a column of movement types: initials, and the movement types of SAP. */
  private static final Map<Status, Pattern> CODES =
      Map.of(
          RECEIPT, Pattern.compile("[pie]|10[135]|5[06]1"),
          ISSUE, Pattern.compile("[so]|2[0-9]1|601"),
          OTHER_MOVEMENT, Pattern.compile("[347]\\d\\d|55\\d"));

  /** A pattern for {@link Words#spaced}. */
  private final Pattern words;

  Status(String words) {
    this.words = Pattern.compile(words);
  }

  /** Returns the first status that has a cell's words. */
  public static Status of(String cell) {
    String text = Words.spaced(cell.substring(0, Math.min(cell.length(), Words.MAX_LENGTH)));
    return Arrays.stream(values())
        .filter(status -> status.words.matcher(text).matches())
        .findFirst()
        .orElse(UNKNOWN);
  }

  /**
   * Does the same for a column that is headed as the type of a stock movement, and may hold codes.
   */
  public static Status ofMovement(String cell) {
    String code = cell.toLowerCase(Locale.ROOT);
    return CODES.entrySet().stream()
        .filter(codes -> codes.getValue().matcher(code).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(() -> of(cell));
  }

  public boolean isOutgoing() {
    return this == ISSUE || this == SALE;
  }
}
