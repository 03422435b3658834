package org.stockline.io.format;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.column.RowFilter;
import org.stockline.io.column.Sheet;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Status;
import org.stockline.io.value.StatusColumn;

/**
 * Reads one status column of a history, and asks which rows are sales if they are of several kinds.
 */
final class StatusReader {
  private static final Pattern YES =
      Pattern.compile("(?i)y|yes|true|1([.,]0+)?|x|ja|wahr|oui|vrai|s[ií]");
  private static final Pattern NO =
      Pattern.compile("(?i)n|no|false|0([.,]0+)?|[-–]+|not\\b.*|nein|falsch");

  private static final Pattern CAME_BACK = Pattern.compile("(?i)(wc-)?(returned|refunded)");

  /** This many distinct texts are remembered. Further ones are read too, but more slowly. */
  private static final int MAX_TEXTS = 1000;

  /** Advice lists at most this many texts. */
  private static final int MAX_TEXTS_IN_ADVICE = 30;

  private static final int MAX_TEXTS_IN_NOTE = 8;

  /** What a text means, and how many quantities other than 0 it has had. */
  private static final class Tally {
    final String text;
    final Status status;
    private int rows;
    private int negativeRows;

    private Tally(String text, Status status) {
      this.text = text;
      this.status = status;
    }
  }

  private final Header header;
  private final Messages messages;
  private final StatusColumn column;

  /**
   * The texts that the user picked rows by. What they picked is what they want, whatever it is
   * called.
   */
  private final List<String> picked;

  private final Map<String, Tally> byText = new LinkedHashMap<>();

  /** Stands for the texts that are not remembered, each under the first with its status. */
  private final Map<Status, Tally> overflow = new EnumMap<>(Status.class);

  /** So many texts usually differ only in a number or a date, as "Shipped on 2 March" does. */
  private final Map<String, Tally> byWording = new HashMap<>();

  private Tally current = new Tally("", Status.UNKNOWN);

  StatusReader(Sheet sheet, StatusColumn column) {
    header = sheet.header();
    messages = sheet.messages();
    this.column = column;
    picked = header.filter().values(column.column());
  }

  /** Moves on to a row, to which the next two methods then apply. */
  void read(Row row) {
    current = tallyOf(row);
  }

  /**
   * Returns why a quantity of the current row is no sale, or null if this column gives no reason.
   */
  LeftOutRows.@Nullable Reason reasonToLeaveOut(double units) {
    if (current.status == Status.CANCELLED || cameBack(units)) {
      return LeftOutRows.Reason.CANCELLED;
    }
    return current.status == Status.NOT_ORDERED ? LeftOutRows.Reason.NOT_ORDERED : null;
  }

  /** Returns whether a quantity of the current row is a sale that was later returned. */
  boolean cameBack(double units) {
    if (current.status != Status.RETURN || units <= 0) {
      return false;
    }
    if (column.kind() == StatusColumn.Kind.ORDER_STATUS
        && CAME_BACK.matcher(current.text).matches()) {
      messages.note(
          "A row with "
              + Text.quote(current.text)
              + " in column "
              + header.heading(column.column())
              + " is taken as a sale that came back, and cancels no other. If such a row is the return of an earlier one, pass "
              + header.optionCall(Field.STATUS, column.column())
              + ".");
      return true;
    }
    return isOutcome();
  }

  /** Counts a quantity of the current row that is kept, and returns whether it is a return. */
  boolean count(double units) {
    current.rows += units != 0 ? 1 : 0;
    current.negativeRows += units < 0 ? 1 : 0;
    return current.status == Status.RETURN;
  }

  private Tally tallyOf(Row row) {
    String text = row.cell(column.column());
    Tally tally = byText.get(text);
    if (tally != null) {
      return tally;
    }
    if (row.source().has(Grid.Mark.UNCALCULATED, column.column())) {
      throw messages.noValue(row.source(), column.column());
    }
    if (byText.size() < MAX_TEXTS) {
      return byText.computeIfAbsent(text, key -> new Tally(text, statusOf(text)));
    }
    String wording = withoutNumbers(text);
    tally = byWording.get(wording);
    if (tally == null) {
      tally = overflow.computeIfAbsent(statusOf(text), status -> new Tally(text, status));
      if (byWording.size() < MAX_TEXTS && wording.chars().filter(Character::isLetter).count() > 1) {
        byWording.put(wording, tally);
      }
    }
    return tally;
  }

  private static String withoutNumbers(String text) {
    StringBuilder rest = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isDigit(text.charAt(i))) {
        rest.append(text.charAt(i));
      }
    }
    return rest.toString();
  }

  /** Returns whether a return in this column is about the row's own order. */
  private boolean isOutcome() {
    return column.kind() == StatusColumn.Kind.OUTCOME;
  }

  /** Returns whether the user has picked the kinds of transaction by this column. */
  boolean picksTypes() {
    return picksRows()
        && (column.isLedgerType() || picked.stream().anyMatch(text -> parse(text) == Status.ISSUE));
  }

  private boolean picksRows() {
    return !picked.isEmpty();
  }

  private Status statusOf(String text) {
    Status status = parse(text);
    if (!picksRows()) {
      return status;
    }
    boolean isReturnBesideSales =
        status == Status.RETURN
            && !isOutcome()
            && picked.stream().anyMatch(each -> parse(each) != Status.RETURN);
    return isReturnBesideSales ? Status.RETURN : Status.SALE;
  }

  private Status parse(String text) {
    return switch (column.kind()) {
      case CANCELLED_AT ->
          Cells.isMissing(text) || NO.matcher(text).matches() || Dates.isPlaceholder(text)
              ? Status.UNKNOWN
              : Status.CANCELLED;
      case FLAG ->
          YES.matcher(text).matches() || (Dates.isDate(text) && !Dates.isPlaceholder(text))
              ? Status.CANCELLED
              : Status.of(text);
      case MOVEMENT -> Status.ofMovement(text);
      case OUTCOME, ORDER_STATUS -> Status.of(text);
      case WORDS ->
          text.equalsIgnoreCase("draft") && namesProducts() ? Status.UNKNOWN : Status.of(text);
    };
  }

  /** A column headed only "Type" may sort the products, and then a draft is a beer. */
  private boolean namesProducts() {
    return header.heading(column.column()).text().equalsIgnoreCase("type")
        && header.sample().lines().stream()
            .noneMatch(line -> Status.of(line.cell(column.column())).isOutgoing());
  }

  /**
   * Once all rows are counted, asks which are the sales if these are a ledger's, or mostly returns.
   */
  void checkAllAreSales() {
    if (picksRows()) {
      return;
    }
    if (column.isLedgerType() && isLedger()) {
      throw ask("looks like a stock ledger");
    }
    if (!isOutcome() && isMostlyReturns()) {
      throw ask("has more returns than sales");
    }
    List<String> unknown = texts(tally -> tally.status == Status.UNKNOWN);
    if (column.isLedgerType() && unknown.size() > 1 && unknown.size() == counted().count()) {
      messages.note(
          "Every row counts as a sale, whichever of "
              + Text.quote(unknown, MAX_TEXTS_IN_NOTE)
              + " it has in column "
              + header.heading(column.column())
              + ". If only some are sales, pick them with withRows.");
    }
    if (column.isLedgerType()
        && has(Status.RECEIPT)
        && !texts(tally -> tally.status != Status.RECEIPT && tally.status != Status.RETURN)
            .isEmpty()) {
      messages.note(
          "Rows with "
              + Text.quote(texts(tally -> tally.status == Status.RECEIPT), MAX_TEXTS_IN_ADVICE)
              + " in column "
              + header.heading(column.column())
              + " count as sales. If they are stock coming in, pass "
              + header.rowsCall(column.column(), texts(tally -> tally.status != Status.RECEIPT))
              + ".");
    }
  }

  private boolean isLedger() {
    boolean hasNegativeKind =
        rows(tally -> tally.status == Status.UNKNOWN && tally.negativeRows == tally.rows) > 0;
    // A till's receipts and invoices are both sales, and so are a customer's purchases.
    boolean mayAllBeSales =
        texts(tally -> tally.status.isOutgoing()).stream()
                .allMatch(text -> text.matches("(?i)invoices?"))
            && texts(tally -> tally.status == Status.RECEIPT).stream()
                .allMatch(
                    text ->
                        text.matches(
                            has(Status.SALE) ? "(?i)receipts?|bill" : "(?i)purchases?|buy"));
    if (has(Status.RECEIPT)
        && (has(Status.OTHER_MOVEMENT) || hasNegativeKind || hasNegativeSales())) {
      return true;
    }
    return (has(Status.ISSUE)
            && (has(Status.RECEIPT) || has(Status.OTHER_MOVEMENT) || has(Status.UNKNOWN)))
        || (has(Status.SALE) && has(Status.OTHER_MOVEMENT))
        || (has(Status.RECEIPT) && (has(Status.SALE) || has(Status.UNKNOWN)) && !mayAllBeSales);
  }

  private IllegalArgumentException ask(String problem) {
    List<String> all = texts(tally -> true);
    String found =
        problem
            + ", with "
            + Text.quote(all, MAX_TEXTS_IN_ADVICE)
            + " in column "
            + header.heading(column.column())
            + "; ";
    boolean hasOutgoing = has(Status.SALE) || has(Status.ISSUE);
    List<String> sales =
        texts(tally -> hasOutgoing ? tally.status.isOutgoing() : tally.status == Status.UNKNOWN);
    if (!overflow.isEmpty() || sales.size() > MAX_TEXTS_IN_ADVICE) {
      boolean signed = header.has(Field.QUANTITY) && hasNegativeSales();
      return messages.gridError(
          found
              + (signed
                  ? "to read its negative rows as the sales, pass "
                      + header.rowsCall(header.column(Field.QUANTITY), List.of(RowFilter.NEGATIVE))
                  : "add a column with one word for each kind of row, and pick the sales with withRows"));
    }
    if (sales.isEmpty()) {
      return messages.gridError(
          found
              + "none of those is a sale. If some are the demand all the same, pick them as in "
              + header.rowsCall(column.column(), all.subList(0, 1)));
    }
    // Customers' returns cancel their orders, unless they are the very thing that is in doubt.
    List<String> returns =
        isMostlyReturns() ? List.of() : texts(tally -> tally.status == Status.RETURN);
    return messages.gridError(
        found
            + "to read only the sales, pass "
            + header.rowsCall(
                column.column(), Stream.concat(sales.stream(), returns.stream()).toList())
            + ", with any other values that are demand");
  }

  private boolean isMostlyReturns() {
    return 2 * rows(tally -> tally.status == Status.RETURN) > rows(tally -> true);
  }

  private boolean hasNegativeSales() {
    return counted().anyMatch(tally -> tally.status.isOutgoing() && tally.negativeRows > 0);
  }

  private boolean has(Status status) {
    return rows(tally -> tally.status == status) > 0;
  }

  private long rows(Predicate<Tally> test) {
    return counted().filter(test).mapToLong(tally -> tally.rows).sum();
  }

  private List<String> texts(Predicate<Tally> test) {
    return counted().filter(test).map(tally -> tally.text).toList();
  }

  private Stream<Tally> counted() {
    return Stream.concat(byText.values().stream(), overflow.values().stream())
        .filter(tally -> tally.rows > 0);
  }
}
