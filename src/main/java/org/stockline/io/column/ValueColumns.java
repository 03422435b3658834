package org.stockline.io.column;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.stockline.internal.table.SavedColumn;
import org.stockline.io.value.Numbers;

/** Finds the columns of money, and assigns those of a price list and of a catalog. */
public final class ValueColumns {
  /** The fields that can tell what an item is worth, the best first. */
  public static final List<Field> FIELDS = List.of(Field.UNIT_COST, Field.PRICE, Field.AMOUNT);

  static final List<Field> PER_UNIT = List.of(Field.UNIT_COST, Field.PRICE);

  public static final Schema PRICES =
      Schema.of(
          List.of(Field.ITEM),
          List.of(Field.UNIT_COST, Field.PRICE, Field.CURRENCY, Field.PACK_SIZE),
          ValueColumns::assignPrices);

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
   * Returns a test for columns with amounts other than 0. Many systems export a column of costs
   * that hardly anybody fills in, so one that has under half as many as a column of prices fails
   * it.
   */
  private static IntPredicate holdsMoney(Header header) {
    IntToLongFunction amounts =
        column -> header.sample().values(column).filter(cell -> Numbers.sign(cell) != 0).count();
    long most =
        header.bestNamed(Field.PRICE, holdsNumbers(header)).stream()
            .mapToLong(amounts::applyAsLong)
            .max()
            .orElse(0);
    return holdsNumbers(header).and(column -> 2 * amounts.applyAsLong(column) >= Math.max(1, most));
  }

  /**
   * Returns a sentence that names the other columns which could tell what items are worth, with a
   * space before it; or nothing if there are none, or if the options name the column.
   *
   * @param anyNumbers whether a column under an unknown header could be one
   */
  public static String others(Header header, int taken, boolean anyNumbers) {
    List<Integer> others =
        header
            .unused(
                column ->
                    column != taken
                        && holdsNumbers(header).test(column)
                        && (PER_UNIT.stream().anyMatch(header.heading(column)::names)
                            || (anyNumbers
                                && mayBeMoney(header, column)
                                && !header.heading(column).text().isEmpty())))
            .stream()
            .sorted(likeliestCostFirst(header))
            .toList();
    if (others.isEmpty()
        || FIELDS.stream().anyMatch(field -> header.isSettled(field) && header.has(field))) {
      return "";
    }
    return " It is taken before "
        + header.list(others)
        + "; if another is what a unit costs you, name it as in "
        + header.optionCall(Field.UNIT_COST, others.get(0))
        + ".";
  }

  private static Comparator<Integer> likeliestCostFirst(Header header) {
    ColumnKinds kinds = new ColumnKinds(header);
    return Comparator.comparing((Integer column) -> !kinds.is(column, Synonyms.COST_WORDS))
        .thenComparing(column -> !header.heading(column).names(Field.PRICE))
        .thenComparing(column -> !kinds.isMoney(column));
  }

  private static boolean mayBeMoney(Header header, int column) {
    Heading heading = header.heading(column);
    return !(heading.isIdentifier()
        || heading.hasWords(Synonyms.NO_MONEY)
        || heading.isIn(Synonyms.MEASUREMENTS)
        || heading.isIn(Synonyms.VARIANTS)
        || Arrays.stream(Field.values())
            .anyMatch(field -> !FIELDS.contains(field) && heading.match(field).isClose()));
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
    IntPredicate holdsMoney = holdsMoney(header);
    for (Field field : FIELDS) {
      List<Integer> found =
          header.isSettled(field) ? List.of() : header.bestNamed(field, holdsMoney);
      header.refuseIfSeveral(field, found);
      if (!found.isEmpty()) {
        return new Money(
            found.get(0),
            field == Field.AMOUNT,
            header.heading(found.get(0)).isIn(Synonyms.PER_UNIT_OR_LINE));
      }
    }
    throw header.error(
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

  private static void assignPrices(Header header) {
    if (header.sample().lines().isEmpty()) {
      // A good header with no rows is refused for its lack of rows, and not for its columns.
      header.assignByName(Field.ITEM);
      PER_UNIT.forEach(header::assignByName);
    } else if (header.column(SavedColumn.UNNAMED) >= 0) {
      header.assignByName(Field.ITEM);
    }
    ItemSearch.assignInList(header);
    if (header.columns(PER_UNIT).isEmpty()
        && Stream.of(holdsMoney(header), holdsNumbers(header))
            .noneMatch(
                fits -> PER_UNIT.stream().anyMatch(field -> header.assignByName(field, fits)))) {
      IntPredicate fits = holdsNumbers(header).and(column -> mayBeMoney(header, column));
      header.refuseIfSeveral(
          Field.UNIT_COST,
          header.unused(fits).stream().sorted(likeliestCostFirst(header)).toList());
      header.assignByValues(Field.PRICE, fits);
    }
    header.assignFirstByName(Field.PACK_SIZE, header.sample()::hasValues);
    ItemSearch.assignInListByValues(header);
    header.require(
        List.of(Field.ITEM, header.has(Field.UNIT_COST) ? Field.UNIT_COST : Field.PRICE));
  }

  /**
   * Assigns a catalog's columns of value and service. Beside a holding cost they are extras, which
   * take only a column that plainly fits.
   */
  static void assignInCatalog(Header header) {
    boolean extra = header.assignByName(Field.HOLDING_COST);
    // A bare "Cost" may be a holding cost, unless a price stands beside it. In a saved plan it is
    // one.
    boolean hasPrice = !header.bestNamed(Field.PRICE, holdsNumbers(header)).isEmpty();
    boolean isSavedPlan = header.hasHeading("item_cost");
    IntPredicate holdsMoney =
        holdsMoney(header)
            .and(column -> !(isSavedPlan && header.heading(column).text().equals("cost")));
    for (Field field : PER_UNIT) {
      IntPredicate plain = column -> header.heading(column).match(field).isClose();
      IntPredicate fits = hasPrice ? holdsMoney : extra ? holdsNumbers(header).and(plain) : plain;
      if (header.columns(PER_UNIT).isEmpty() && extra) {
        header.assignFirstByName(field, fits);
      } else if (header.columns(PER_UNIT).isEmpty()) {
        header.assignByName(field, fits);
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

  /** Refuses a catalog that has no cost of either kind, and asks about a bare "Cost". */
  static void requireInCatalog(Header header) {
    if (header.has(Field.HOLDING_COST) || !header.columns(PER_UNIT).isEmpty()) {
      return;
    }
    int column =
        header.bestNamed(Field.UNIT_COST, holdsNumbers(header)).stream().findFirst().orElse(-1);
    if (column >= 0) {
      throw header.error(
          "no column [holding_cost] or [unit_cost]; if "
              + header.heading(column)
              + " is what a unit is worth, pass "
              + header.optionCall(Field.UNIT_COST, column)
              + "; if it is the cost of holding one, pass "
              + header.optionCall(Field.HOLDING_COST, column));
    }
    header.require(List.of(Field.ITEM, Field.LEAD_TIME, Field.HOLDING_COST));
  }

  /** A 0 could be either. A stray cell, such as a total, must not cost every item its floor. */
  private static boolean holdsShares(Sample sample, int column) {
    List<String> telling = sample.values(column).filter(cell -> !cell.equals("0")).toList();
    long shares = telling.stream().filter(cell -> cell.matches("0?[.,]\\d+|.*%")).count();
    return 2 * shares > telling.size() || sample.always(column, "0"::equals);
  }
}
