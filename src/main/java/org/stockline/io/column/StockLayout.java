package org.stockline.io.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.StockState;

/**
 * Assigns the columns of today's stock. In the long layout a column names each row's site, and in
 * the wide layout each site has a column of its own.
 */
public final class StockLayout {
  /** The figures of which a position is made. */
  public static final List<Field> FIGURES =
      List.of(Field.ON_HAND, Field.ON_ORDER, Field.OWED, Field.AVAILABLE);

  /** The fields that say why an item has several rows at one site. */
  public static final List<Field> DISTINCTIONS =
      List.of(Field.LOT, Field.STATUS, Field.EXPIRY, Field.PACK_SIZE, Field.UNIT_OF_MEASURE);

  public static final Schema SCHEMA =
      new Schema(
          List.of(Field.ON_HAND),
          Stream.of(
                  List.of(Field.ITEM, Field.SITE, Field.ON_ORDER, Field.OWED, Field.AVAILABLE),
                  DISTINCTIONS,
                  List.of(Field.DATE, Field.REPEATED))
              .flatMap(List::stream)
              .toList(),
          List.of(),
          List.of(
              Field.ITEM,
              Field.SITE,
              Field.ON_HAND,
              Field.ON_ORDER,
              Field.OWED,
              Field.LOT,
              Field.STATUS,
              Field.REPEATED),
          header -> new StockLayout(header).assignColumns());

  /** A longer header than "Is quarantined?" is about something else, whatever words it has. */
  private static final int MAX_LENGTH_OF_FLAG = 16;

  private static final int MAX_WORDS_OF_STATUS = 8;

  private final Header header;
  private final Sample sample;

  /** The parts of a figure that are taken to be in its total, and have a note of their own. */
  private final List<Integer> included = new ArrayList<>();

  private StockLayout(Header header) {
    this.header = header;
    sample = header.sample();
  }

  /** Returns whether a column gives the stock on hand less what is owed. */
  public static boolean isAvailable(Header header, int column) {
    return header.heading(column).isIn(Synonyms.AVAILABLE_STOCK);
  }

  /** Returns whether a column gives what is owed for lack of stock. */
  public static boolean isBacklog(Header header, int column) {
    return header.heading(column).isIn(Synonyms.BACKLOGS);
  }

  /**
   * Returns whether the options or its header say that the column of dates is that of the count.
   */
  public static boolean namesDayOfCount(Header header) {
    return header.has(Field.DATE)
        && (header.isSettled(Field.DATE)
            || header.heading(header.column(Field.DATE)).isIn(Synonyms.DAYS_OF_COUNTS));
  }

  private void assignColumns() {
    ItemSearch.assignInList(header);
    assignSum(Field.ON_ORDER, Synonyms.PARTS_ON_ORDER);
    assignSum(Field.OWED, Synonyms.BACKLOGS, Synonyms.RESERVATIONS);
    assignOnHand();
    if (!SiteColumns.isWide(header)) {
      assignSite();
      header.require(List.of(Field.ON_HAND));
      header.assignByName(
          Field.AVAILABLE,
          column ->
              holdsFigures(column)
                  && !isFlag(column)
                  && !isAvailable(header, header.column(Field.ON_HAND)));
    } else if (!header.columns(List.of(Field.ON_HAND, Field.AVAILABLE)).isEmpty()) {
      throw header.error(
          "each column that withColumn gives for \"site\" holds a site's stock, so none can be on_hand or available; leave out one of the calls");
    }
    assignDistinctions();
    ItemSearch.assignInListByValues(header);
    GroupNames.assign(
        header,
        SiteColumns.isWide(header)
            ? new Field[] {Field.ITEM}
            : new Field[] {Field.ITEM, Field.SITE});
    if (!header.columns(FIGURES).containsAll(header.columns(Field.REPEATED))
        && !SiteColumns.isWide(header)) {
      throw header.error(
          "withColumn gives "
              + header.list(header.columns(Field.REPEATED))
              + " for \"repeated\"; name only columns that are read as figures, which are "
              + header.list(header.columns(FIGURES)));
    }
    noteUnused();
  }

  private boolean holdsFigures(int column) {
    return sample.values(column).anyMatch(Numbers::isNumber)
        && sample.mostly(
            column,
            cell -> Numbers.isNumber(cell) || Cells.isDash(cell) || StockState.isNotStocked(cell));
  }

  /** "Available" may be a 1 for yes, beside a stock of any size. */
  private boolean isFlag(int column) {
    int onHand = header.column(Field.ON_HAND);
    return sample.always(column, cell -> cell.matches("[01]"))
        && sample.lines().stream()
                .filter(line -> line.cell(column).equals("1") && Sample.whole(line, onHand) > 1)
                .count()
            > 1;
  }

  /**
   * Assigns a figure that the file may give whole, or in parts that add up. Beside the whole, the
   * parts are taken to be included in it, unless some row shows that they are more.
   */
  private void assignSum(Field field, Pattern... kindsOfPart) {
    if (!header.isUnassigned(field)) {
      return;
    }
    IntPredicate isPart =
        column -> {
          Heading heading = header.heading(column);
          return Arrays.stream(kindsOfPart).anyMatch(heading::isIn)
              && !heading.hasWords(Synonyms.IRRELEVANT_TO_STOCK)
              && !heading.hasWords(Synonyms.IDENTIFIER_WORDS)
              && (!heading.match(field).isClose()
                  || heading.text().matches("(?s).*\\d.*")
                  || hasTwin(column, field));
        };
    List<Integer> parts = header.unused(isPart.and(this::holdsFigures));
    header.assignByName(field, isPart.negate().and(this::holdsFigures));
    List<Integer> whole = header.columns(field);
    boolean areIncluded =
        !whole.isEmpty()
            && sample.lines().stream()
                .allMatch(
                    line ->
                        parts.stream().mapToLong(part -> Sample.whole(line, part)).sum()
                            <= Sample.whole(line, whole.get(0)));
    List<Integer> all = Stream.concat(whole.stream(), parts.stream()).toList();
    if (!areIncluded) {
      header.assign(field, all);
    } else if (!parts.isEmpty()) {
      included.addAll(parts);
      header.noteUnused(
          parts,
          " If "
              + header.list(whole)
              + " does not include that, pass "
              + header.optionCall(field, all)
              + ".");
    }
    if (header.isUnassigned(field)) {
      // An empty column still says that there is nothing.
      header.assign(
          field,
          header.allColumns().stream()
              .filter(
                  column ->
                      !header.isUsed(column)
                          && !sample.hasValues(column)
                          && (header.heading(column).names(field)
                              || (field == Field.OWED && isPart.test(column))))
              .toList());
    }
  }

  /**
   * Returns whether a header differs from another only in its brackets, as "Incoming (North)" does.
   */
  private boolean hasTwin(int column, Field field) {
    Heading heading = header.heading(column);
    return heading.hasRemark()
        && header.allColumns().stream()
            .anyMatch(
                other ->
                    other != column
                        && header.heading(other).match(field).equals(heading.match(field)));
  }

  /**
   * Goes by a header, then by the values, and last takes an empty column, such as one for a new
   * count.
   */
  private void assignOnHand() {
    if (!header.isUnassigned(Field.ON_HAND) || SiteColumns.isWide(header)) {
      return;
    }
    // A header such as "In stock?" has a 1 for yes.
    List<Integer> named =
        header.bestNamed(
            Field.ON_HAND,
            column -> holdsFigures(column) && !header.heading(column).text().endsWith("?"));
    List<Integer> counts = named.isEmpty() ? unknownCounts() : named;
    boolean mayBeSites =
        counts.size() > 1
            && header.isUnassigned(Field.SITE)
            && header
                .bestNamed(
                    Field.STORE, column -> sample.hasValues(column) && !counts.contains(column))
                .isEmpty()
            && named.stream()
                .allMatch(column -> SiteColumns.namesSiteInBrackets(header.heading(column)));
    if (mayBeSites) {
      assignSites(counts);
      return;
    }
    header.refuseIfSeveral(Field.ON_HAND, counts);
    header.assign(Field.ON_HAND, named);
    header.assignByValues(Field.ON_HAND, counts::contains);
    header.assignByName(
        Field.ON_HAND,
        column -> !sample.hasValues(column) || sample.always(column, StockState::isNotStocked));
  }

  /**
   * Takes each of some columns as the stock of a site, if their headers speak of stock or of sites.
   * Otherwise they may be any figures, and it asks.
   */
  private void assignSites(List<Integer> counts) {
    String ifOne =
        "only one holds the stock on hand, name it as in "
            + header.optionCall(Field.ON_HAND, counts.get(0));
    List<Heading> headings = counts.stream().map(header::heading).toList();
    boolean isPlain =
        headings.stream().noneMatch(heading -> SiteColumns.stockWords(heading).isEmpty())
            || headings.stream().anyMatch(heading -> heading.hasWords(Synonyms.SITE_WORDS));
    if (!isPlain) {
      throw header.error(
          "no column [on_hand]; if each of "
              + header.list(counts)
              + " holds the stock of a site, pass "
              + header.optionCall(Field.SITE, counts)
              + "; if "
              + ifOne);
    }
    header.assign(Field.SITE, counts);
    header.note(
        "Each of the columns "
            + header.list(counts)
            + " is taken as the stock of a site. If "
            + ifOne
            + ".");
  }

  /**
   * Returns the columns under unknown headers that may count stock; if several say so alike, only
   * those.
   */
  private List<Integer> unknownCounts() {
    ColumnKinds kinds = new ColumnKinds(header);
    // Where no item repeats, the numbers under "Warehouse" and "Shop" are stock, and not sites'
    // codes.
    boolean mayNameSites = !header.has(Field.ITEM) || sample.hasRepeats(header.column(Field.ITEM));
    List<Integer> counts =
        header.unused(
            column -> {
              Heading heading = header.heading(column);
              boolean isPlace = heading.names(Field.STORE) || heading.names(Field.SITE);
              return holdsFigures(column)
                  && couldMatter(column)
                  && heading.text().matches("(?s).*\\p{L}.*")
                  && !new Heading(SiteColumns.withoutStockWords(heading))
                      .hasWords(Synonyms.NO_SITES)
                  && !kinds.isMoney(column)
                  && !kinds.isMeasurement(column)
                  && !kinds.holdsLongCodes(column)
                  && (isPlace
                      ? !mayNameSites
                      : Arrays.stream(Field.values())
                          .noneMatch(field -> heading.match(field).isClose()));
            });
    List<Integer> sayingSo =
        counts.stream()
            .filter(column -> !SiteColumns.stockWords(header.heading(column)).isEmpty())
            .collect(
                Collectors.groupingBy(
                    column -> SiteColumns.stockWords(header.heading(column)),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    return sayingSo.size() > 1 ? sayingSo : counts;
  }

  /** A file with a warehouse and a location may mean a bin by the second, so it is asked. */
  private void assignSite() {
    IntPredicate filled = sample::hasValues;
    if (!header.assignByName(
            Field.SITE, filled.and(column -> header.heading(column).match(Field.SITE).tier() <= 1))
        && header.isUnassigned(Field.SITE)) {
      List<Integer> stores = header.bestNamed(Field.STORE, filled);
      header.refuseIfSeveral(Field.SITE, stores);
      header.assign(Field.SITE, stores);
      header.assignByName(
          Field.SITE, filled.and(column -> header.heading(column).match(Field.SITE).isClose()));
    }
  }

  private void assignDistinctions() {
    for (Field field : List.of(Field.EXPIRY, Field.PACK_SIZE, Field.UNIT_OF_MEASURE)) {
      header.assignFirstByName(field, header::mayHaveValues);
    }
    if (header.isUnassigned(Field.STATUS)) {
      header.assign(Field.STATUS, header.unused(this::isState));
    }
    // A column that the options set aside still tells its rows apart, as a lot does.
    if (header.isUnassigned(Field.LOT)) {
      header.assign(
          Field.LOT,
          header.unused(
              column ->
                  header.heading(column).isIn(Synonyms.LOTS)
                      || isState(column)
                      || Stream.of(Field.EXPIRY, Field.PACK_SIZE, Field.UNIT_OF_MEASURE)
                          .anyMatch(header.heading(column)::names)));
    }
    header.assignFirstByName(
        Field.DATE,
        column ->
            header.mayHaveValues(column) && !header.heading(column).isIn(Synonyms.DATES_OF_LOTS));
    header.assignByValues(
        Field.DATE,
        column ->
            header.heading(column).isIn(Synonyms.DAYS_OF_COUNTS)
                && !header.heading(column).isIn(Synonyms.DATES_OF_LOTS)
                && sample.always(column, cell -> Dates.isDate(cell) && !Numbers.isNumber(cell)));
  }

  private boolean isState(int column) {
    Heading heading = header.heading(column);
    return heading.isIn(Synonyms.STOCK_STATES)
        || (heading.isIn(Synonyms.TYPES)
            && sample.values(column).anyMatch(cell -> StockState.of(cell) != StockState.UNKNOWN))
        || (heading.text().length() <= MAX_LENGTH_OF_FLAG
            && StockState.of(heading.text()) == StockState.UNUSABLE
            && sample.always(column, StockState::isYesOrNo))
        || (!heading.isIn(Synonyms.LOTS)
            && sample.mostly(column, cell -> StockState.of(cell) != StockState.UNKNOWN)
            && sample.values(column).anyMatch(cell -> StockState.of(cell) == StockState.UNUSABLE));
  }

  private boolean couldMatter(int column) {
    Heading heading = header.heading(column);
    return !heading.hasWords(Synonyms.IRRELEVANT_TO_STOCK)
        && !heading.isIdentifier()
        && !heading.names(Field.DATE);
  }

  /** Names the columns of numbers that could have been a figure. */
  private void noteUnused() {
    List<Integer> unused =
        header.unused(
            column ->
                holdsFigures(column)
                    && couldMatter(column)
                    && !included.contains(column)
                    // Stock that cannot be sold is no part of what is available.
                    && !(header.has(Field.AVAILABLE)
                        && StockState.of(header.heading(column).text().replaceAll("\\(.*", ""))
                            == StockState.UNUSABLE));
    String advice =
        " To use one, name it with " + header.messages().optionsWith(".withColumn(...).");
    if (unused.size() > 1
        && header.isUnassigned(Field.SITE)
        && header.isUnassigned(Field.AVAILABLE)
        && !header.isSettled(Field.ON_HAND)
        && sample.lines().stream()
            .allMatch(
                line ->
                    unused.stream().mapToLong(column -> Sample.whole(line, column)).sum()
                        == Sample.whole(line, header.column(Field.ON_HAND)))) {
      advice =
          " If each holds the stock of a site, pass " + header.optionCall(Field.SITE, unused) + ".";
    }
    header.noteUnused(unused, advice);
    header.noteUnused(
        header.unused(this::mayBeStatus),
        " An item's rows differ in that, and are added up all the same. To count only some, pick them with withRows.");
  }

  /** Returns whether a column has a few words, which differ between the lots of some stock. */
  private boolean mayBeStatus(int column) {
    if (!header.has(Field.LOT)
        || sample.distinctValues(column) > MAX_WORDS_OF_STATUS
        || sample.mostly(column, cell -> Numbers.isNumber(cell) || Dates.isDate(cell))) {
      return false;
    }
    Map<List<String>, String> first = new HashMap<>();
    return sample.lines().stream()
        .filter(line -> !line.cell(column).isEmpty())
        .anyMatch(
            line ->
                !first
                    .computeIfAbsent(
                        header.columns(List.of(Field.ITEM, Field.SITE)).stream()
                            .map(line::cell)
                            .toList(),
                        stock -> line.cell(column))
                    .equals(line.cell(column)));
  }
}
