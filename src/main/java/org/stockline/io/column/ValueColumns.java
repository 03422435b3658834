package org.stockline.io.column;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.stockline.internal.SavedColumn;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;

/** Finds the columns of money, and assigns those of a price list and of today's stock. */
public final class ValueColumns {
  /** The fields that can tell what an item is worth, the best first. */
  public static final List<Field> FIELDS = List.of(Field.UNIT_COST, Field.PRICE, Field.AMOUNT);

  private static final List<Field> PER_UNIT = List.of(Field.UNIT_COST, Field.PRICE);

  /** The figures of which a position is made. */
  public static final List<Field> STOCK_FIGURES =
      List.of(Field.ON_HAND, Field.ON_ORDER, Field.OWED);

  public static final Schema PRICES =
      new Schema(
          List.of(Field.ITEM),
          List.of(Field.UNIT_COST, Field.PRICE, Field.CURRENCY),
          ValueColumns::assignPrices);
  public static final Schema STOCK =
      new Schema(
          List.of(Field.ON_HAND),
          List.of(Field.ITEM, Field.SITE, Field.ON_ORDER, Field.OWED),
          ValueColumns::assignStock);

  /**
   * A column of money.
   *
   * @param perLine whether it is that of a whole line, and not of one unit
   * @param isCertain whether the options or its header leave no doubt about that
   */
  public record Money(int column, boolean perLine, boolean isCertain) {}

  private ValueColumns() {}

  private static IntPredicate holdsNumbers(Header header) {
    return column -> header.sample().mostly(column, Numbers::isNumber);
  }

  /**
   * Returns the column that tells what items are worth, or refuses. It assigns none, so that a
   * history is read alike whether its prices are used or not.
   */
  public static Money find(Header header) {
    Optional<Field> named = FIELDS.stream().filter(header::has).findFirst();
    if (named.isPresent()) {
      return new Money(header.column(named.get()), named.get() == Field.AMOUNT, true);
    }
    for (Field field : FIELDS) {
      List<Integer> found =
          header.isSettled(field)
              ? List.of()
              : header.bestNamed(
                  field,
                  holdsNumbers(header)
                      .and(
                          column ->
                              header
                                  .sample()
                                  .values(column)
                                  .anyMatch(cell -> Numbers.sign(cell) != 0)));
      header.refuseIfSeveral(field, found);
      if (!found.isEmpty()) {
        return new Money(
            found.get(0),
            field == Field.AMOUNT,
            header.heading(found.get(0)).isIn(Synonyms.PER_UNIT_OR_LINE));
      }
    }
    throw header
        .messages()
        .headerError(
            "no column of unit costs, prices or amounts among "
                + header.list(header.allColumns())
                + "; read the file with "
                + header.messages().optionsWith(".withColumn(\"price\", ...)")
                + ", or pass a price list, as in history.withCarryingRate(0.25, Stockline.readPrices(file))");
  }

  /** Returns the column that names each row's currency, or -1. */
  public static int currency(Header header) {
    return header.has(Field.CURRENCY)
        ? header.column(Field.CURRENCY)
        : header.bestNamed(Field.CURRENCY, column -> true).stream().findFirst().orElse(-1);
  }

  private static void assignItem(Header header) {
    if (header.isUnassigned(Field.ITEM)) {
      header.refuseIfSeveral(Field.ITEM, header.bestNamed(Field.ITEM, header::mayHaveValues));
      ItemSearch.assignByName(header);
    }
  }

  private static void assignPrices(Header header) {
    if (header.sample().lines().isEmpty()) {
      // A good header with no rows is refused for its lack of rows, and not for its columns.
      header.assignByName(Field.ITEM);
      PER_UNIT.forEach(header::assignByName);
    } else if (header.column(SavedColumn.UNNAMED) >= 0) {
      header.assignByName(Field.ITEM);
    }
    assignItem(header);
    if (header.columns(PER_UNIT).isEmpty()
        && PER_UNIT.stream().noneMatch(field -> header.assignByName(field, holdsNumbers(header)))) {
      header.assignByValues(
          Field.PRICE,
          holdsNumbers(header)
              .and(
                  column ->
                      !header.heading(column).isIdentifier()
                          && !header.heading(column).match(Field.QUANTITY).isClose()));
    }
    header.assignByValues(Field.ITEM, holdsNumbers(header).negate());
    header.require(
        List.of(Field.ITEM, header.has(Field.UNIT_COST) ? Field.UNIT_COST : Field.PRICE));
  }

  /**
   * Assigns a catalog's columns of value and service. Beside a holding cost they are extras, which
   * take only a column that plainly fits.
   */
  static void assignInCatalog(Header header) {
    boolean extra = header.assignByName(Field.HOLDING_COST);
    for (Field field : PER_UNIT) {
      if (header.columns(PER_UNIT).isEmpty() && extra) {
        header.assignFirstByName(
            field,
            holdsNumbers(header)
                .and(column -> !header.heading(column).isIn(Synonyms.IRRELEVANT_TO_STAGES)));
      } else if (header.columns(PER_UNIT).isEmpty()) {
        // A bare "Cost" may as well be a holding cost.
        header.assignByName(field, column -> header.heading(column).match(field).isClose());
      }
    }
    if (!header.columns(PER_UNIT).isEmpty()) {
      header.assignFirstByName(Field.CARRYING_RATE, column -> true);
    }
    // A floor of a building is numbered, and a floor under service is a share.
    header.assignFirstByName(
        Field.FLOOR,
        column ->
            header.heading(column).isPercent()
                || !header.heading(column).match(Field.FLOOR).equals(Match.PERFECT)
                || holdsShares(header.sample(), column));
  }

  /** A 0 could be either. A stray cell, such as a total, must not cost every item its floor. */
  private static boolean holdsShares(Sample sample, int column) {
    List<String> telling = sample.values(column).filter(cell -> !cell.equals("0")).toList();
    long shares = telling.stream().filter(cell -> cell.matches("0?[.,]\\d+|.*%")).count();
    return 2 * shares > telling.size() || sample.always(column, "0"::equals);
  }

  private static void assignStock(Header header) {
    for (Field field : STOCK_FIGURES) {
      // An empty column, such as one for a new count, comes second.
      if (!header.assignByName(field, holdsNumbers(header))) {
        header.assignByName(field, column -> header.sample().values(column).findAny().isEmpty());
      }
    }
    assignItem(header);
    // A file with a warehouse and a location may mean a bin by the second, so it is asked.
    IntPredicate filled = header::mayHaveValues;
    if (!header.assignByName(
            Field.SITE, filled.and(column -> header.heading(column).match(Field.SITE).tier() <= 1))
        && header.isUnassigned(Field.SITE)) {
      List<Integer> stores = header.bestNamed(Field.STORE, filled);
      header.refuseIfSeveral(Field.SITE, stores);
      stores.forEach(column -> header.assign(Field.SITE, column));
      header.assignByName(
          Field.SITE, filled.and(column -> header.heading(column).match(Field.SITE).isClose()));
    }
    header.assignByValues(
        Field.ITEM,
        column ->
            !header.sample().mostly(column, cell -> Numbers.isNumber(cell) || Dates.isDate(cell)));
    header.require(List.of(Field.ON_HAND));
    if (isAvailable(header)) {
      header
          .messages()
          .note(
              "Column "
                  + header.heading(header.column(Field.ON_HAND))
                  + " is taken as the stock on hand less what is owed.");
    }
    header.noteUnused(
        header.unused().stream()
            .filter(holdsNumbers(header)::test)
            .filter(
                column ->
                    !header.heading(column).isIn(Synonyms.IRRELEVANT_TO_STOCK)
                        && !header.heading(column).isIdentifier()
                        && !header.heading(column).names(Field.DATE))
            .toList(),
        " To use one, name it with " + header.messages().optionsWith(".withColumn(...)."));
  }

  /** Returns whether the stock on hand is given less what is owed. */
  public static boolean isAvailable(Header header) {
    return header.heading(header.column(Field.ON_HAND)).isIn(Synonyms.AVAILABLE_STOCK);
  }

  /** Returns the column that says of which day a row of stock is, or -1. */
  public static int dayOfCount(Header header) {
    return header
        .bestNamed(Field.PERIOD, column -> !header.heading(column).isIn(Synonyms.DATES_OF_LOTS))
        .stream()
        .findFirst()
        .orElse(-1);
  }
}
