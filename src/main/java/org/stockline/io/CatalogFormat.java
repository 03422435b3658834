package org.stockline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Words;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Catalog;
import org.stockline.study.Problem;

/**
 * A row for each item and stage, an item's stages upstream first. What describes a whole item may
 * stand on any of its rows, or be repeated.
 */
final class CatalogFormat {
  private static final List<Field> NUMERIC =
      List.of(
          Field.DEMAND_RATE,
          Field.DEMAND_VARIANCE,
          Field.DEMAND_SD,
          Field.TARGET,
          Field.WINDOW,
          Field.CURRENT_LEVEL,
          Field.BATCH,
          Field.REVIEW_INTERVAL,
          Field.LEAD_TIME_SD);

  static final Format FORMAT =
      Format.ofStages(
          List.of(Field.ITEM, Field.STAGE, Field.LEAD_TIME, Field.HOLDING_COST, Field.TARGET),
          List.of(
              Field.DEMAND_RATE,
              Field.DEMAND_VARIANCE,
              Field.DEMAND_SD,
              Field.DISTRIBUTION,
              Field.MEASURE,
              Field.WINDOW,
              Field.CURRENT_LEVEL,
              Field.TIME_UNIT,
              Field.CURRENCY,
              Field.BATCH,
              Field.REVIEW_INTERVAL,
              Field.LEAD_TIME_SD));

  private final StageColumns columns;
  private final NumberReader numbers;
  private final Map<Field, Heading> headings;
  private final List<Row> rows;

  private CatalogFormat(StageColumns columns, Map<Field, Heading> headings, List<Row> rows) {
    this.columns = columns;
    this.numbers = columns.numbers;
    this.headings = headings;
    this.rows = rows;
  }

  static Catalog catalog(Sheet sheet) {
    StageColumns columns = new StageColumns(sheet, NUMERIC, Field.ITEM, Field.STAGE);
    Map<Field, Heading> headings = new EnumMap<>(Field.class);
    NUMERIC.stream()
        .filter(sheet.header::has)
        .forEach(field -> headings.put(field, sheet.heading(sheet.header.column(field))));
    noteUnits(sheet, columns);
    Map<String, Integer> indexes = new HashMap<>();
    Map<String, String> stageNames = new HashMap<>();
    List<List<Row>> groups = new ArrayList<>();
    List<Catalog.Row> rows = new ArrayList<>();
    Map<Integer, Row> beforeUnnamed = new HashMap<>();
    int previous = -1;
    for (Row row : withoutTotals(columns)) {
      Job.poll();
      int item = indexes.computeIfAbsent(row.name(Field.ITEM), name -> groups.size());
      if (item == groups.size()) {
        groups.add(new ArrayList<>(4));
      }
      if (row.cell(Field.ITEM).isEmpty()
          && !row.cell(Field.STAGE).isEmpty()
          && previous >= 0
          && previous != item) {
        beforeUnnamed.putIfAbsent(previous, row);
      }
      previous = item;
      rows.add(
          new Catalog.Row(
              item,
              groups.get(item).size(),
              stageNames.computeIfAbsent(row.name(Field.STAGE), name -> name)));
      groups.get(item).add(row);
    }
    List<Catalog.Item> items = new ArrayList<>();
    for (List<Row> group : groups) {
      Job.advance(items.size() / (double) groups.size());
      items.add(new CatalogFormat(columns, headings, group).item(beforeUnnamed.get(items.size())));
    }
    Notes.nearMatches(items.stream().map(Catalog.Item::name).toList())
        .forEach(sheet.messages::note);
    return Catalog.of(items, rows, sheet.header.has(Field.CURRENT_LEVEL))
        .described(sheet.messages.notes());
  }

  private static void noteUnits(Sheet sheet, StageColumns columns) {
    TimeScale demand = sheet.unit(Field.DEMAND_RATE);
    if (sheet.header.has(Field.DEMAND_RATE) && !sheet.header.has(Field.TIME_UNIT)) {
      columns.noteIfAssumed(demand);
    }
    if (demand != null && columns.scale == null) {
      sheet.messages.note(
          "Demand is per " + demand + ", so lead times are taken to be in " + demand + "s.");
    } else if (demand != null && !sheet.header.has(Field.TIME_UNIT)) {
      Notes.converted(demand, columns.scale).forEach(sheet.messages::note);
    }
    if (sheet.unit(Field.WINDOW) != null && columns.scale == null && demand == null) {
      sheet.messages.note(
          "The window is in "
              + sheet.unit(Field.WINDOW)
              + "s, so lead times and demand are taken to count in them too.");
    }
  }

  /** Returns the rows without the total of each item, or of them all. */
  private static List<Row> withoutTotals(StageColumns columns) {
    List<Row> all = columns.rows;
    if (all.get(all.size() - 1).cell(Field.STAGE).isEmpty()) {
      all = columns.withoutTotal(all, Field.ITEM);
    }
    List<Row> kept = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= all.size(); end++) {
      if (end == all.size()
          || !all.get(end).cell(Field.ITEM).equals(all.get(start).cell(Field.ITEM))) {
        kept.addAll(columns.withoutTotal(all.subList(start, end), Field.STAGE));
        start = end;
      }
    }
    return kept;
  }

  /** Builds the item. A nameless stage right after it may be its own, so that spoils it too. */
  private Catalog.Item item(@Nullable Row unnamed) {
    String name = rows.get(0).name(Field.ITEM);
    Problem problem = null;
    try {
      if (name.isEmpty() || unnamed != null) {
        throw Objects.requireNonNullElse(unnamed, rows.get(0))
            .error(
                Field.ITEM,
                "is empty, so this stage may belong to the item above; name the item on every row");
      }
      rows.forEach(Row::checkWidth);
      TimeScale scale =
          Optional.ofNullable(columns.scale(rows.get(0))).orElse(unit(Field.DEMAND_RATE));
      SerialChain start = demand(scale).map(SerialChain::of).orElseGet(SerialChain::of);
      problem =
          new Problem(
              name, ChainFormat.chain(rows, columns, start, scale, List.of()), target(scale));
      return new Catalog.Item(name, problem, current(problem.chain()), "");
    } catch (IllegalArgumentException e) {
      return new Catalog.Item(name, problem, null, String.valueOf(e.getMessage()));
    }
  }

  private @Nullable TimeScale unit(Field field) {
    Heading heading = headings.get(field);
    return heading == null ? null : heading.unit;
  }

  /** Returns the item's demand, if it has one. */
  private Optional<Demand> demand(@Nullable TimeScale scale) {
    Optional<Row> varianceRow = shared(Field.DEMAND_VARIANCE, numbers::value);
    Optional<Row> sdRow = shared(Field.DEMAND_SD, numbers::notNegative);
    Optional<Row> spreadRow = varianceRow.or(() -> sdRow);
    Optional<Row> rateRow = shared(Field.DEMAND_RATE, numbers::value).or(() -> spreadRow);
    if (rateRow.isEmpty()) {
      return Optional.empty();
    }
    if (!headings.containsKey(Field.DEMAND_RATE)) {
      throw rateRow
          .get()
          .error(
              -1,
              "there is a spread of demand and no demand_rate; add that column, or name it with withColumn");
    }
    TimeScale per = Optional.ofNullable(unit(Field.DEMAND_RATE)).orElse(scale);
    double rate = numbers.value(rateRow.get(), Field.DEMAND_RATE);
    Demand poisson = rateRow.get().at(Field.DEMAND_RATE, () -> Demand.poisson(rate));
    Optional<Row> lawRow = shared(Field.DISTRIBUTION, CatalogFormat::distribution);
    String law = lawRow.map(row -> distribution(row, Field.DISTRIBUTION)).orElse("");
    if (spreadRow.isEmpty() && (law.equals("normal") || law.equals("lumpy"))) {
      throw lawRow.get().error(Field.DISTRIBUTION, "needs a spread; give the item a demand_sd");
    }
    if (spreadRow.isEmpty()) {
      return Optional.of(poisson.described(per, List.of()));
    }
    Field field = varianceRow.isPresent() ? Field.DEMAND_VARIANCE : Field.DEMAND_SD;
    double variance = variance(spreadRow.get(), field, per);
    if (sdRow.isPresent()
        && Math.abs(variance(sdRow.get(), Field.DEMAND_SD, per) - variance) > 0.02 * variance) {
      throw sdRow
          .get()
          .error(
              Field.DEMAND_SD,
              "is not the square root of the variance "
                  + Text.rounded(variance)
                  + "; keep one of the two");
    }
    if (law.equals("normal")) {
      return Optional.of(Demand.normal(rate, Math.sqrt(variance)).described(per, List.of()));
    }
    if (law.equals("poisson") && Math.abs(variance - rate) > 0.02 * rate) {
      throw lawRow
          .orElseThrow()
          .error(
              Field.DISTRIBUTION,
              "has a variance equal to its rate, and this item's is "
                  + Text.rounded(variance)
                  + "; write normal or lumpy, or leave the spread out");
    }
    return Optional.of(
        variance < rate * (1 - 1e-9)
            ? poisson.described(per, List.of(Notes.CAUTIOUS))
            : spreadRow
                .get()
                .at(field, () -> Demand.ofMeanAndVariance(rate, variance))
                .described(per, List.of()));
  }

  private static String distribution(Row row, Field field) {
    return switch (Words.key(row.cell(field))) {
      case "normal", "gaussian", "norm" -> "normal";
      case "poisson" -> "poisson";
      case "lumpy", "compoundpoisson", "geometric" -> "lumpy";
      default ->
          throw row.error(field, "is not a distribution of demand; write poisson, lumpy or normal");
    };
  }

  /** Returns the variance of demand in one unit of time, from a cell that holds it or its root. */
  private double variance(Row row, Field field, @Nullable TimeScale per) {
    double variance = Math.pow(numbers.notNegative(row, field), field == Field.DEMAND_SD ? 2 : 1);
    TimeScale own = unit(field);
    return own == null || per == null ? variance : per.convert(variance, own);
  }

  private ServiceTarget target(@Nullable TimeScale scale) {
    Row row = shared(Field.TARGET, numbers::value).orElse(rows.get(0));
    double given = numbers.value(row, Field.TARGET);
    double level =
        given > 1 && Objects.requireNonNull(headings.get(Field.TARGET)).isPercent()
            ? Numbers.fromPercent(given)
            : given;
    TimeScale own = unit(Field.WINDOW);
    double window =
        shared(Field.WINDOW, numbers::notNegative)
            .map(each -> numbers.notNegative(each, Field.WINDOW))
            .map(time -> own == null || scale == null ? time : own.convert(time, scale))
            .orElse(0.0);
    ServiceTarget.Measure measure =
        shared(Field.MEASURE, CatalogFormat::measure)
            .map(each -> measure(each, Field.MEASURE))
            .orElse(ServiceTarget.Measure.FILL_RATE);
    return row.at(Field.TARGET, () -> new ServiceTarget(measure, level, window));
  }

  private static ServiceTarget.Measure measure(Row row, Field field) {
    return Arrays.stream(ServiceTarget.Measure.values())
        .filter(measure -> Words.key(measure.name()).equals(Words.key(row.cell(field))))
        .findFirst()
        .orElseThrow(() -> row.error(field, "is not a service measure; write fill_rate or poni"));
  }

  private @Nullable Policy current(SerialChain chain) {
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

  /** Returns the first row that gives a value for the whole item, once all that do agree. */
  private Optional<Row> shared(Field field, BiFunction<Row, Field, Object> value) {
    Row first = null;
    for (Row row : rows) {
      String cell = row.cell(field);
      if (cell.isEmpty()) {
        continue;
      }
      if (first == null) {
        first = row;
      } else if (!cell.equals(first.cell(field))
          && !value.apply(first, field).equals(value.apply(row, field))) {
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
