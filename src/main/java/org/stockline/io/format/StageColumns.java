package org.stockline.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.ValueColumns;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Words;

/**
 * The rows of a chain, a tree or a catalog, with the lead times and holding costs that all three
 * have, and the units that those are in.
 */
final class StageColumns {
  /**
   * A row of totals has at least this share of the summed lead times, which allows for rounding.
   */
  static final double MIN_SHARE_OF_TOTAL = 0.99;

  private static final int SECONDS_IN_HOUR = 3600;

  /** The units of one chain or tree, and notes on what was assumed about its costs. */
  record NotedUnits(UnitSystem units, List<String> notes) {}

  final Sheet sheet;
  final List<Row> rows;
  final NumberReader numbers;

  /** The field that says what a unit is worth, if the file has one. */
  final Optional<Field> valueField;

  /**
   * Reads that field, the carrying rate and the floor. A doubt about them must not stop a file that
   * does not need them.
   */
  final NumberReader extras;

  /** The unit of the lead times, which becomes that of the whole problem. */
  final @Nullable TimeScale leadTimeUnit;

  /** The unit of time that the header gives the holding costs. */
  private final @Nullable TimeScale costPeriodInHeader;

  /**
   * Loads the rows.
   *
   * @param otherNumeric the numeric fields besides the lead time and the holding cost
   * @param nameFields the fields that hold names, starting with the one that identifies a row
   */
  StageColumns(Sheet sheet, List<Field> otherNumeric, Field... nameFields) {
    this.sheet = sheet;
    List<Field> numeric =
        Stream.concat(Stream.of(Field.LEAD_TIME, Field.HOLDING_COST), otherNumeric.stream())
            .toList();
    List<Integer> numericColumns = sheet.header().columns(numeric);
    sheet.skipUnitsRow(sheet.header().column(nameFields[0]), numericColumns);
    sheet.noteNumericItems();
    // The usual remark on a target is "(%)", which the reader does apply.
    numeric.stream().filter(field -> field != Field.TARGET).forEach(sheet::noteRemark);
    rows = sheet.loadRows(Sheet.MAX_LOADED_ROWS, List.of(), nameFields);
    numbers = NumberReader.of(sheet, rows, numericColumns);
    valueField = ValueColumns.FIELDS.stream().filter(sheet.header()::has).findFirst();
    extras =
        NumberReader.lazily(
            sheet,
            rows,
            Stream.concat(
                    numericColumns.stream(),
                    sheet
                        .header()
                        .columns(
                            List.of(Field.UNIT_COST, Field.PRICE, Field.CARRYING_RATE, Field.FLOOR))
                        .stream())
                .toList());
    leadTimeUnit = findLeadTimeUnit(sheet, rows);
    costPeriodInHeader = sheet.unit(Field.HOLDING_COST);
    if (costPeriodInHeader != null && costPeriodInHeader != leadTimeUnit) {
      sheet.note(
          "Holding costs are per "
              + costPeriodInHeader
              + ", and so are the costs in the result. The stock levels do not depend on that unit.");
    }
  }

  /** Goes by the header, or else by a cell. Durations with no unit named are counted in days. */
  private static @Nullable TimeScale findLeadTimeUnit(Sheet sheet, List<Row> rows) {
    return Optional.ofNullable(sheet.unit(Field.LEAD_TIME))
        .or(() -> rows.stream().map(StageColumns::unitInCell).filter(Objects::nonNull).findFirst())
        .orElseGet(
            () ->
                rows.stream().allMatch(row -> isDuration(row, Field.LEAD_TIME))
                    ? TimeScale.DAY
                    : null);
  }

  static boolean isDuration(Row row, Field field) {
    return Numbers.secondsOfDuration(row.cell(field)).isPresent();
  }

  /**
   * Returns a cell such as 36:00:00 in the wanted unit. It has its own unit, whatever the header
   * says.
   */
  static double duration(Row row, Field field, @Nullable TimeScale wanted) {
    if (wanted == null) {
      throw row.error(
          field,
          "is a duration, and the lead times name no unit; head them as in lead_time (days)");
    }
    // Whole seconds keep 36 hours from becoming 36.00000000000001.
    double secondsInUnit = Math.rint(wanted.convert(SECONDS_IN_HOUR, TimeScale.HOUR));
    return Numbers.secondsOfDuration(row.cell(field)).orElseThrow() / secondsInUnit;
  }

  private static @Nullable TimeScale unitInCell(Row row) {
    String cell = row.cell(Field.TIME_UNIT);
    return cell.isEmpty() ? null : TimeScale.in(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns a row's own unit of time, or else that of the sheet. */
  @Nullable TimeScale timeUnit(Row row) {
    TimeScale own = row.timeScale(sheet.header().column(Field.TIME_UNIT));
    return own != null ? own : leadTimeUnit;
  }

  /** Returns the same, or if neither is known the unit that the demand is given in. */
  @Nullable TimeScale timeUnitOrThatOfDemand(Row row) {
    return Optional.ofNullable(timeUnit(row)).orElse(sheet.unit(Field.DEMAND_RATE));
  }

  /** Converts a length of time, or leaves it as it is if either unit is unknown. */
  static double convert(double time, @Nullable TimeScale from, @Nullable TimeScale to) {
    return from == null || to == null ? time : from.convert(time, to);
  }

  /** Returns a row's lead time in the wanted unit. */
  double leadTime(Row row, @Nullable TimeScale wanted) {
    return isDuration(row, Field.LEAD_TIME)
        ? duration(row, Field.LEAD_TIME, wanted)
        : convert(numbers.notNegative(row, Field.LEAD_TIME), timeUnit(row), wanted);
  }

  /**
   * Returns another of a row's times in the wanted unit. Its cell is in the unit of the row's lead
   * time, unless its header names one.
   */
  double time(Row row, Field field, @Nullable TimeScale wanted) {
    if (isDuration(row, field)) {
      return duration(row, field, wanted);
    }
    double time = numbers.notNegative(row, field);
    TimeScale headerUnit = sheet.unit(field);
    if (headerUnit != null && wanted == null) {
      throw row.error(
          field,
          "is in "
              + headerUnit
              + "s, and the lead times name no unit; head them as in lead_time ("
              + headerUnit
              + "s)");
    }
    return convert(time, headerUnit != null ? headerUnit : timeUnit(row), wanted);
  }

  /**
   * Applies a row's batch, lead time sd and review interval to a chain or a network, as far as the
   * row has them. An interval need not nest if the lead time varies, so it comes last.
   */
  <T> T withOrdering(
      T start,
      Row row,
      @Nullable TimeScale wanted,
      BiFunction<T, Integer, T> withBatch,
      BiFunction<T, Double, T> withSd,
      BiFunction<T, Double, T> withInterval) {
    T batched =
        apply(start, row, Field.BATCH, field -> Math.max(1, numbers.count(row, field)), withBatch);
    T varying = apply(batched, row, Field.LEAD_TIME_SD, field -> time(row, field, wanted), withSd);
    return apply(
        varying, row, Field.REVIEW_INTERVAL, field -> time(row, field, wanted), withInterval);
  }

  private static <T, V> T apply(
      T start, Row row, Field field, Function<Field, V> read, BiFunction<T, V, T> change) {
    if (row.cell(field).isEmpty()) {
      return start;
    }
    V value = read.apply(field);
    return row.at(field, () -> change.apply(start, value));
  }

  double holdingCost(Row row) {
    // Until a carrying rate sets the cost, any number will do that makes no two stages twins.
    return moneyField(row) != Field.HOLDING_COST
        ? row.line()
        : numbers.notNegative(row, Field.HOLDING_COST);
  }

  /**
   * Returns the units of a chain or a tree with these rows and this unit of time. Its costs are
   * added up, so they must have one currency.
   */
  NotedUnits units(List<Row> stages, @Nullable TimeScale timeUnit) {
    String currency = "";
    boolean severalSpellings = false;
    for (Row row : stages) {
      String own = currency(row);
      if (currency.isEmpty()) {
        currency = own;
      } else if (Currencies.surelyDiffer(currency, own)) {
        throw row.error(
            row.name(Field.CURRENCY).isEmpty() ? moneyField(row) : Field.CURRENCY,
            "is not in "
                + Text.quote(currency)
                + ", as an earlier row is, so the costs cannot be added; give them in one currency");
      } else if (!own.isEmpty()) {
        severalSpellings |= !UnitSystem.currencyCode(own).equals(UnitSystem.currencyCode(currency));
      }
    }
    TimeScale costPeriod = costPeriod(stages);
    List<String> notes = new ArrayList<>();
    if (costPeriod == null && haveSeveralTimeUnits(stages)) {
      notes.add(
          "The rows name different units of time. Their lead times are converted, but their holding costs are all taken to be per the first of them.");
    }
    if (severalSpellings) {
      notes.add(
          "The rows write their currency in several ways, which are all taken to mean the first.");
    }
    return new NotedUnits(UnitSystem.of(timeUnit, costPeriod, currency), notes);
  }

  /** Returns the period of the costs that some rows name, or else that of the header. */
  private @Nullable TimeScale costPeriod(List<Row> stages) {
    int column = sheet.header().column(SavedColumn.COST_PERIOD);
    TimeScale first = null;
    for (Row row : stages) {
      TimeScale own = row.timeScale(column);
      if (first != null && own != null && own != first) {
        throw row.error(
            column,
            "differs from the "
                + first
                + " of an earlier row, so the costs cannot be added; give them per one period");
      }
      first = first == null ? own : first;
    }
    return first == null ? costPeriodInHeader : first;
  }

  private String currency(Row row) {
    String named = row.name(Field.CURRENCY);
    if (!named.isEmpty()) {
      return named;
    }
    Field money = moneyField(row);
    return Numbers.currency(
        money == Field.HOLDING_COST
            ? row.cell(money)
            : row.cell(money) + " " + sheet.heading(money).text());
  }

  /** Returns the field that gives a row's cost: its holding cost, or if that is empty its value. */
  private Field moneyField(Row row) {
    return valueField
        .filter(field -> row.cell(Field.HOLDING_COST).isEmpty())
        .orElse(Field.HOLDING_COST);
  }

  private static boolean haveSeveralTimeUnits(List<Row> stages) {
    return stages.stream().map(StageColumns::unitInCell).filter(Objects::nonNull).distinct().count()
        > 1;
  }

  /** Notes that a demand with no unit of its own is taken to be in that of the lead times. */
  void noteAssumedDemandUnit(@Nullable TimeScale demandUnit) {
    if (leadTimeUnit != null && demandUnit == null) {
      sheet.note(
          "Lead times are in "
              + leadTimeUnit
              + "s, so the demand is taken to be per "
              + leadTimeUnit
              + ".");
    }
  }

  /**
   * Notes each unit of time that is assumed or converted for a whole file that gives its own
   * demand.
   */
  void noteUnitsOfDemandAndWindow() {
    Messages messages = sheet.messages();
    TimeScale demand = sheet.unit(Field.DEMAND_RATE);
    TimeScale window = sheet.unit(Field.WINDOW);
    boolean unitInEachRow = sheet.header().has(Field.TIME_UNIT);
    if (sheet.header().has(Field.DEMAND_RATE) && !unitInEachRow) {
      noteAssumedDemandUnit(demand);
    }
    if (demand != null && leadTimeUnit == null) {
      messages.note(
          "Demand is per " + demand + ", so lead times are taken to be in " + demand + "s.");
    } else if (demand != null && !unitInEachRow) {
      TimeScale.conversionNotes(demand, leadTimeUnit).forEach(messages::note);
    }
    if (window != null && leadTimeUnit == null && demand == null) {
      messages.note(
          "The window is in "
              + window
              + "s, so lead times and demand are taken to count in them too.");
    }
  }

  /**
   * Returns some rows with each reference, such as a supplier, spelled as the name that it means.
   * No row means itself, since a site may be called after its outside supplier.
   */
  static List<Row> resolved(List<Row> rows, Field reference, Field name) {
    if (!rows.get(0).header().has(reference)) {
      return rows;
    }
    Spellings names = new Spellings(rows.stream().map(row -> row.name(name)).toList());
    return rows.stream()
        .map(
            row -> {
              String meant = names.resolve(row.name(reference));
              return meant.equals(row.name(reference)) || meant.equals(row.name(name))
                  ? row
                  : row.withName(reference, meant);
            })
        .toList();
  }

  /** Notes a target under a header that many systems use for another measure of service. */
  void noteIfServiceLevel() {
    Header header = sheet.header();
    if (header.has(Field.TARGET)
        && Words.key(sheet.heading(Field.TARGET).text()).matches(".*(service(level|grad)|csl).*")
        && !Words.spaced(sheet.heading(Field.TARGET).text()).contains("fill")
        && rows.stream().allMatch(row -> row.cell(Field.MEASURE).isEmpty())) {
      sheet.note(
          "Column "
              + header.heading(header.column(Field.TARGET))
              + " is solved as a fill rate: the share of units that are served from stock. Many systems mean the cycle service level, the chance that an order cycle has no stockout. With large batches that needs much more stock. If you mean a fill rate, head the column so.");
    }
  }

  /** Drops the last of these rows if it is named as a total and has the sum of their lead times. */
  List<Row> withoutTotal(List<Row> group, Field nameField) {
    Row last = group.get(group.size() - 1);
    List<Row> rest = group.subList(0, group.size() - 1);
    if (rest.isEmpty() || !Cells.isTotal(last.cell(nameField))) {
      return group;
    }
    int column = sheet.header().column(Field.LEAD_TIME);
    double sum =
        rest.stream()
            .mapToDouble(row -> numbers.valueOrNaN(row, column))
            .filter(Double::isFinite)
            .sum();
    if (numbers.valueOrNaN(last, column) < MIN_SHARE_OF_TOTAL * sum) {
      return group;
    }
    sheet.note(
        "A last row named "
            + Text.quote(last.cell(nameField))
            + " is taken as a total, and left out.");
    return rest;
  }
}
