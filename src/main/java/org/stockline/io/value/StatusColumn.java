package org.stockline.io.value;

/**
 * A column of a history that may say that a row is no sale.
 *
 * @param isLedgerType whether it may tell a ledger's receipts from its issues
 */
public record StatusColumn(int column, Kind kind, boolean isLedgerType) {
  /** How a column's cells are read. */
  public enum Kind {
    /** Words, such as Cancelled or Return. */
    WORDS,
    /** The same words, of which "Returned" and "Refunded" are about the row's own order. */
    ORDER_STATUS,
    /** Words on what became of an order, so that Refunded is about the row's own order. */
    OUTCOME,
    /** Words or codes for the kinds of stock movement. */
    MOVEMENT,
    /** Words, or a yes that leaves its row out. */
    FLAG,
    /** A date or a reason, which only a cancelled order has. */
    CANCELLED_AT
  }
}
