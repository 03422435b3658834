package org.stockline.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Words;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Catalog;
import org.stockline.study.Problem;

/**
 * The rows of one item of a catalog. What describes the whole item, such as its demand or its
 * target, may stand on any one of them or be repeated.
 */
final class CatalogItemRows {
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

  CatalogItemRows(StageColumns columns, List<Row> rows) {
    this.columns = columns;
    this.sheet = columns.sheet;
    this.numbers = columns.numbers;
    this.rows = rows;
  }

  /**
   * Returns the item. A fault does not stop the catalog, but is kept as the item's note.
   *
   * @param unnamedRow a stage with no item that follows this one's rows; it may belong here, so it
   *     is a fault of this item too
   */
  Catalog.Item read(@Nullable Row unnamedRow) {
    String name = rows.get(0).name(Field.ITEM);
    Problem problem = null;
    try {
      if (name.isEmpty() || unnamedRow != null) {
        throw Objects.requireNonNullElse(unnamedRow, rows.get(0))
            .error(
                Field.ITEM,
                "is empty, so this stage may belong to the item above; name the item on every row");
      }
      rows.forEach(Row::check);
      TimeScale timeUnit =
          Optional.ofNullable(columns.timeUnit(rows.get(0))).orElse(sheet.unit(Field.DEMAND_RATE));
      SerialChain start = demand(timeUnit).map(SerialChain::of).orElseGet(SerialChain::of);
      problem =
          new Problem(
              name,
              ChainFormat.addStages(rows, columns, start, timeUnit, List.of()),
              target(timeUnit));
      return new Catalog.Item(name, problem, currentPolicy(problem.chain()), "");
    } catch (IllegalArgumentException e) {
      // If only the current levels are at fault, the problem is there and can still be solved.
      return new Catalog.Item(name, problem, null, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the item's demand, if it has one. Its spread is a variance or a standard deviation. */
  private Optional<Demand> demand(@Nullable TimeScale timeUnit) {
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
    Demand poisson = rateRow.at(Field.DEMAND_RATE, () -> Demand.poisson(rate));
    Optional<Row> distributionRow = rowWith(Field.DISTRIBUTION, CatalogItemRows::distribution);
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
      return Optional.of(Demand.normal(rate, Math.sqrt(variance)).described(period, List.of()));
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
    Demand lumpy = spreadRow.get().at(spreadField, () -> Demand.ofMeanAndVariance(rate, variance));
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

  private ServiceTarget target(@Nullable TimeScale timeUnit) {
    Row row = rowWith(Field.TARGET, numbers::value).orElse(rows.get(0));
    double given = numbers.value(row, Field.TARGET);
    double level =
        given > 1 && sheet.heading(Field.TARGET).isPercent() ? Numbers.fromPercent(given) : given;
    BiFunction<Row, Field, Object> readWindow = (each, field) -> window(each, timeUnit);
    double window =
        rowWith(Field.WINDOW, readWindow).map(each -> window(each, timeUnit)).orElse(0.0);
    ServiceTarget.Measure measure =
        rowWith(Field.MEASURE, CatalogItemRows::measure)
            .map(each -> measure(each, Field.MEASURE))
            .orElse(ServiceTarget.Measure.FILL_RATE);
    return row.at(Field.TARGET, () -> new ServiceTarget(measure, level, window));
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

  private @Nullable Policy currentPolicy(SerialChain chain) {
    if (rows.stream().allMatch(row -> row.cell(Field.CURRENT_LEVEL).isEmpty())) {
      return null;
    }
    int[] levels = rows.stream().mapToInt(row -> numbers.count(row, Field.CURRENT_LEVEL)).toArray();
    return rows.get(0)
        .at(
            Field.CURRENT_LEVEL,
            () -> {
              Policy policy = Policy.local(levels);
              chain.checkLevels(policy);
              return policy;
            });
  }

  /** Returns the first row that gives a field of the whole item, and refuses rows that disagree. */
  private Optional<Row> rowWith(Field field, BiFunction<Row, Field, Object> parse) {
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
                + ", so make them agree");
      }
    }
    return Optional.ofNullable(first);
  }
}
