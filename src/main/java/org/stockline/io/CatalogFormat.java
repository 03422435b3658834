package org.stockline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Catalog;
import org.stockline.study.Problem;

/**
 * A row for each item and stage, an item's stages upstream first. What describes a whole item may
 * stand on any of its rows, or be repeated.
 */
final class CatalogFormat {
  static final List<Field> REQUIRED =
      List.of(
          Field.ITEM,
          Field.STAGE,
          Field.LEAD_TIME,
          Field.HOLDING_COST,
          Field.DEMAND_RATE,
          Field.TARGET);
  static final List<Field> OPTIONAL =
      List.of(Field.DEMAND_VARIANCE, Field.MEASURE, Field.WINDOW, Field.CURRENT_LEVEL);

  private final Numbers numbers;
  private final List<Sheet.Row> rows;

  private CatalogFormat(Numbers numbers, List<Sheet.Row> rows) {
    this.numbers = numbers;
    this.rows = rows;
  }

  static Catalog catalog(Sheet sheet) {
    Numbers numbers =
        new Numbers(
            sheet,
            Field.LEAD_TIME,
            Field.HOLDING_COST,
            Field.DEMAND_RATE,
            Field.DEMAND_VARIANCE,
            Field.TARGET,
            Field.WINDOW,
            Field.CURRENT_LEVEL);
    Map<String, Integer> indexes = new HashMap<>();
    Map<String, String> stageNames = new HashMap<>();
    List<List<Sheet.Row>> groups = new ArrayList<>();
    List<Catalog.Row> rows = new ArrayList<>();
    Map<Integer, Sheet.Row> beforeUnnamed = new HashMap<>();
    int previous = -1;
    for (Sheet.Row row : sheet.rows()) {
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
    for (List<Sheet.Row> group : groups) {
      Job.advance(items.size() / (double) groups.size());
      items.add(new CatalogFormat(numbers, group).item(beforeUnnamed.get(items.size())));
    }
    return Catalog.of(items, rows, sheet.has(Field.CURRENT_LEVEL));
  }

  /** Builds the item. A nameless stage right after it may be its own, so that spoils it too. */
  private Catalog.Item item(Sheet.@Nullable Row unnamed) {
    String name = rows.get(0).name(Field.ITEM);
    Problem problem = null;
    try {
      if (name.isEmpty() || unnamed != null) {
        throw Objects.requireNonNullElse(unnamed, rows.get(0))
            .error(
                Field.ITEM,
                "is empty, so this stage may belong to the item above; name the item on every row");
      }
      rows.forEach(Sheet.Row::checkWidth);
      problem = new Problem(name, ChainFormat.chain(rows, numbers, demand()), target());
      return new Catalog.Item(name, problem, current(), "");
    } catch (IllegalArgumentException e) {
      return new Catalog.Item(name, problem, null, String.valueOf(e.getMessage()));
    }
  }

  private Demand demand() {
    Sheet.Row rateRow = shared(Field.DEMAND_RATE, numbers::real).orElse(rows.get(0));
    double rate = numbers.real(rateRow, Field.DEMAND_RATE);
    Demand poisson = rateRow.at(Field.DEMAND_RATE, () -> Demand.poisson(rate));
    return shared(Field.DEMAND_VARIANCE, numbers::real)
        .map(
            row -> {
              double variance = numbers.real(row, Field.DEMAND_VARIANCE);
              return row.at(Field.DEMAND_VARIANCE, () -> Demand.ofMeanAndVariance(rate, variance));
            })
        .orElse(poisson);
  }

  private ServiceTarget target() {
    Sheet.Row row = shared(Field.TARGET, numbers::real).orElse(rows.get(0));
    double level = numbers.real(row, Field.TARGET);
    double window =
        shared(Field.WINDOW, numbers::amount)
            .map(each -> numbers.amount(each, Field.WINDOW))
            .orElse(0.0);
    ServiceTarget.Measure measure =
        shared(Field.MEASURE, CatalogFormat::measure)
            .map(each -> measure(each, Field.MEASURE))
            .orElse(ServiceTarget.Measure.FILL_RATE);
    return row.at(Field.TARGET, () -> new ServiceTarget(measure, level, window));
  }

  private static ServiceTarget.Measure measure(Sheet.Row row, Field field) {
    return Arrays.stream(ServiceTarget.Measure.values())
        .filter(measure -> Field.key(measure.name()).equals(Field.key(row.cell(field))))
        .findFirst()
        .orElseThrow(() -> row.error(field, "is not a service measure; write fill_rate or poni"));
  }

  private @Nullable Policy current() {
    if (rows.stream().allMatch(row -> row.cell(Field.CURRENT_LEVEL).isEmpty())) {
      return null;
    }
    int[] levels = rows.stream().mapToInt(row -> numbers.count(row, Field.CURRENT_LEVEL)).toArray();
    return rows.get(0).at(Field.CURRENT_LEVEL, () -> Policy.local(levels));
  }

  /** Returns the first row that gives a value for the whole item, once all that do agree. */
  private Optional<Sheet.Row> shared(Field field, BiFunction<Sheet.Row, Field, Object> value) {
    Sheet.Row first = null;
    for (Sheet.Row row : rows) {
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
