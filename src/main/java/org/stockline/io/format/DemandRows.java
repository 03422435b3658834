package org.stockline.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.value.Words;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.OrderSizeList;

/**
 * The rows that give one demand and one target: those of an item with a chain, or that of a store.
 * A figure may stand on any one of them, or be repeated.
 */
final class DemandRows {
  /**
   * Two figures for the variance agree if they are within this share, which allows for rounding.
   */
  private static final double VARIANCE_TOLERANCE = 0.02;

  /** A variance this close below the rate differs only by floating-point error. */
  private static final double RELATIVE_EPSILON = 1e-9;

  private enum Distribution {
    POISSON,
    LUMPY,
    NORMAL
  }

  private final StageColumns columns;
  private final Sheet sheet;
  private final NumberReader numbers;
  private final List<Row> rows;

  DemandRows(StageColumns columns, List<Row> rows) {

    this.columns = columns;
    this.sheet = columns.sheet;
    this.numbers = columns.numbers;
    this.rows = rows;
  }

  /** Returns the demand, if it has one, with its order sizes if the rows list them. */
  Optional<DemandProcess> demand(@Nullable TimeScale timeUnit) {
    Optional<Row> listed =
        rows.stream().filter(row -> !row.cell(SavedColumn.ORDER_SIZES).isEmpty()).findFirst();
    return demandByMoments(timeUnit)
        .map(demand -> listed.map(row -> withOrderSizes(demand, row)).orElse(demand));
  }

  /** A saved file may have been edited since, so the list gives way to figures that it belies. */
  private DemandProcess withOrderSizes(DemandProcess demand, Row row) {
    DemandProcess sized =
        row.at(
            sheet.header().column(SavedColumn.ORDER_SIZES),
            () -> OrderSizeList.parse(row.cell(SavedColumn.ORDER_SIZES), demand.mean()));
    boolean hasSpread =
        rows.stream()
            .anyMatch(
                each -> !(each.cell(Field.DEMAND_VARIANCE) + each.cell(Field.DEMAND_SD)).isEmpty());
    return demand.isNormal() || (hasSpread && disagree(sized.variance(), demand.variance()))
        ? demand.described(
            demand.scale(),
            List.of(
                "The order sizes do not fit the demand's variance or its distribution, so they are not used."))
        : sized.described(demand.scale(), List.of());
  }

  /** Its spread is a variance or a standard deviation. */
  private Optional<DemandProcess> demandByMoments(@Nullable TimeScale timeUnit) {
    Optional<Row> varianceRow = rowWith(Field.DEMAND_VARIANCE, numbers::value);
    Optional<Row> sdRow = rowWith(Field.DEMAND_SD, numbers::notNegative);
    Optional<Row> spreadRow = varianceRow.or(() -> sdRow);
    Row rateRow = rowWith(Field.DEMAND_RATE, numbers::value).or(() -> spreadRow).orElse(null);
    if (rateRow == null) {
      return Optional.empty();
    }
    if (!sheet.header().has(Field.DEMAND_RATE)) {
      throw rateRow.error(
          "there is a spread of demand and no demand_rate; add that column, or name it with withColumn");
    }
    TimeScale period = Optional.ofNullable(sheet.unit(Field.DEMAND_RATE)).orElse(timeUnit);
    double rate = numbers.value(rateRow, Field.DEMAND_RATE);
    DemandProcess poisson = rateRow.at(Field.DEMAND_RATE, () -> DemandProcess.poisson(rate));
    Optional<Row> distributionRow = rowWith(Field.DISTRIBUTION, DemandRows::distribution);
    Distribution named =
        distributionRow.map(row -> distribution(row, Field.DISTRIBUTION)).orElse(null);
    if (spreadRow.isEmpty()) {
      if (named == Distribution.NORMAL || named == Distribution.LUMPY) {
        throw distributionRow
            .orElseThrow()
            .error(Field.DISTRIBUTION, "needs a spread; give the item a demand_sd");
      }
      return Optional.of(poisson.described(period, List.of()));
    }
    Field spreadField = varianceRow.isPresent() ? Field.DEMAND_VARIANCE : Field.DEMAND_SD;
    double variance = variance(spreadRow.get(), spreadField, period);
    if (sdRow.isPresent() && disagree(variance(sdRow.get(), Field.DEMAND_SD, period), variance)) {
      throw sdRow
          .get()
          .error(
              Field.DEMAND_SD,
              "is not the square root of the variance "
                  + Text.rounded(variance)
                  + "; keep one of the two");
    }
    if (named == Distribution.NORMAL) {
      return Optional.of(
          DemandProcess.normal(rate, Math.sqrt(variance)).described(period, List.of()));
    }
    if (named == Distribution.POISSON && disagree(variance, rate)) {
      throw distributionRow
          .orElseThrow()
          .error(
              Field.DISTRIBUTION,
              "has a variance equal to its rate, and this item's is "
                  + Text.rounded(variance)
                  + "; write normal or lumpy, or leave the spread out");
    }
    if (variance < rate * (1 - RELATIVE_EPSILON)) {
      return Optional.of(poisson.described(period, List.of(Notes.STEADIER_THAN_POISSON)));
    }
    DemandProcess lumpy =
        spreadRow.get().at(spreadField, () -> DemandProcess.ofMeanAndVariance(rate, variance));
    return Optional.of(lumpy.described(period, List.of()));
  }

  private static boolean disagree(double variance, double expected) {
    return Math.abs(variance - expected) > VARIANCE_TOLERANCE * expected;
  }

  private static Distribution distribution(Row row, Field field) {
    return switch (Words.key(row.cell(field))) {
      case "normal", "gaussian", "norm" -> Distribution.NORMAL;
      case "poisson" -> Distribution.POISSON;
      case "lumpy", "compoundpoisson", "geometric" -> Distribution.LUMPY;
      default ->
          throw row.error(field, "is not a distribution of demand; write poisson, lumpy or normal");
    };
  }

  /**
   * Returns the variance of demand in one period, from a cell that holds a variance or its root.
   */
  private double variance(Row row, Field field, @Nullable TimeScale period) {
    double variance = Math.pow(numbers.notNegative(row, field), field == Field.DEMAND_SD ? 2 : 1);
    // Variance grows in proportion to time, so it scales by the period's length in the cell's unit.
    return StageColumns.convert(variance, period, sheet.unit(field));
  }

  /** Returns whether no row has any part of a target, so that a call must give one. */
  boolean lacksTarget() {
    return rows.stream()
        .allMatch(
            row ->
                (row.cell(Field.TARGET) + row.cell(Field.MEASURE) + row.cell(Field.WINDOW))
                    .isEmpty());
  }

  ServiceTarget target(@Nullable TimeScale timeUnit) {
    return target(timeUnit, field -> this);
  }

  /** Returns the target, if a function names the rows that give each of its fields. */
  ServiceTarget target(@Nullable TimeScale timeUnit, Function<Field, DemandRows> source) {
    Row row = source.apply(Field.TARGET).rowWith(Field.TARGET, numbers::value).orElse(rows.get(0));
    if (!sheet.header().has(Field.TARGET)) {
      throw row.error(
          "there is a window or a measure, but no target; add a column target, or leave those out");
    }
    double level = numbers.share(row, Field.TARGET);
    double window =
        source
            .apply(Field.WINDOW)
            .rowWith(Field.WINDOW, (each, field) -> window(each, timeUnit))
            .map(each -> window(each, timeUnit))
            .orElse(0.0);
    ServiceTarget.Measure measure =
        source
            .apply(Field.MEASURE)
            .rowWith(Field.MEASURE, DemandRows::measure)
            .map(each -> measure(each, Field.MEASURE))
            .orElse(ServiceTarget.Measure.FILL_RATE);
    return row.at(Field.TARGET, () -> new ServiceTarget(measure, level, window));
  }

  /** Returns whether every row states a target, and they are not all the same. */
  boolean haveSeveralTargets(@Nullable TimeScale timeUnit) {
    return rows.stream().noneMatch(row -> row.cell(Field.TARGET).isEmpty())
        && rows.stream()
                .map(
                    row ->
                        target(
                            timeUnit,
                            field ->
                                row.cell(field).isEmpty()
                                    ? this
                                    : new DemandRows(columns, List.of(row))))
                .distinct()
                .count()
            > 1;
  }

  private double window(Row row, @Nullable TimeScale timeUnit) {
    return StageColumns.isDuration(row, Field.WINDOW)
        ? StageColumns.duration(row, Field.WINDOW, timeUnit)
        : StageColumns.convert(
            numbers.notNegative(row, Field.WINDOW), sheet.unit(Field.WINDOW), timeUnit);
  }

  private static ServiceTarget.Measure measure(Row row, Field field) {
    return Arrays.stream(ServiceTarget.Measure.values())
        .filter(measure -> Words.key(measure.name()).equals(Words.key(row.cell(field))))
        .findFirst()
        .orElseThrow(() -> row.error(field, "is not a service measure; write fill_rate or poni"));
  }

  /** Returns the first row that gives a field, and refuses rows that disagree. */
  Optional<Row> rowWith(Field field, BiFunction<Row, Field, Object> parse) {
    Row first = null;
    for (Row row : rows) {
      String cell = row.cell(field);
      if (cell.isEmpty()) {
        continue;
      }
      if (first == null) {
        first = row;
      } else if (!cell.equals(first.cell(field))
          && !parse.apply(first, field).equals(parse.apply(row, field))) {
        throw row.error(
            field,
            "differs from "
                + Text.quote(first.cell(field))
                + " on "
                + first.position()
                + "; an item has one "
                + field
                + ", so make them agree"
                + (field == Field.DEMAND_RATE
                    ? ", or name each row's supplier in a column supplier if they are stores of a network"
                    : ""));
      }
    }
    return Optional.ofNullable(first);
  }
}
