package org.stockline.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.Internal;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Adds a result's inputs to its table, so that a saved file can be understood alone. A column that
 * the table already has is skipped. A single value or subject is repeated on every row, and a list
 * of several must have one for each row.
 *
 * @hidden
 */
@Internal
public final class InputColumns {
  private final Table table;

  InputColumns(Table table) {
    this.table = table;
  }

  /** Adds all the columns of a table, which has one row or as many as the result's. */
  public InputColumns add(Table inputs) {
    for (Column<?> column : inputs.columns()) {
      if (!table.containsColumn(column.name())) {
        table.addColumns(column.size() == 1 ? column.subset(new int[table.rowCount()]) : column);
      }
    }
    return this;
  }

  public InputColumns add(Tables<?> inputs) {
    return add(inputs.build());
  }

  /**
   * Adds to each row the inputs whose first cell is the row's value in some column. A row with no
   * such inputs is left blank.
   */
  public InputColumns addBy(String key, Table inputs) {
    Map<String, Integer> rows = new HashMap<>();
    IntStream.range(0, inputs.rowCount()).forEach(row -> rows.put(inputs.getString(row, 0), row));
    int blank = inputs.rowCount();
    inputs.columns().forEach(Column::appendMissing);
    int[] picked =
        table.stringColumn(key).asList().stream()
            .mapToInt(name -> rows.getOrDefault(name, blank))
            .toArray();
    return add(
        Table.create("", inputs.columns().stream().skip(1).map(column -> column.subset(picked))));
  }

  public InputColumns text(String name, String value) {
    return add(Tables.indexed("", 1).text(name, row -> value));
  }

  public InputColumns number(String name, double value) {
    return add(Tables.indexed("", 1).number(name, row -> value));
  }

  /**
   * Removes those of some columns that the table has, so that they can be added among the inputs.
   */
  public InputColumns remove(String... names) {
    Stream.of(names).filter(table::containsColumn).forEach(table::removeColumns);
    return this;
  }

  /**
   * Adds the stages of each chain as lists, for a table whose rows are not stages, and then its
   * demand.
   */
  public InputColumns stageLists(List<? extends Subject> chains) {
    addLists(chains, "stages", node -> node.stage().name());
    addLists(chains, "lead_times", node -> Text.exact(node.stage().leadTime()));
    addLists(chains, "holding_costs", node -> Text.exact(node.stage().holdingCost()));
    if (chains.stream()
        .flatMap(chain -> chain.nodes().stream())
        .anyMatch(node -> !node.rule().equals(OrderingRule.ONE_FOR_ONE))) {
      addLists(chains, "batches", node -> Text.exact(node.rule().batch()));
      addLists(chains, "lead_time_sds", node -> Text.exact(node.rule().leadTimeSd()));
      addLists(chains, "review_intervals", node -> Text.exact(node.rule().reviewInterval()));
    }
    if (chains.stream().anyMatch(chain -> chain.shape() == Subject.Shape.NETWORK)) {
      addLists(chains, "suppliers", Subject.Node::parent);
      addLists(
          chains,
          "demand_rates",
          node -> node.demand() == null ? "" : Text.exact(node.demand().mean()));
      addLists(
          chains,
          "demand_variances",
          node -> node.demand() == null ? "" : Text.exact(node.demand().variance()));
    }
    if (chains.stream()
        .flatMap(chain -> chain.nodes().stream())
        .anyMatch(node -> node.target() != null)) {
      addLists(chains, "own_targets", node -> Objects.toString(node.target(), ""));
    }
    return demands(chains);
  }

  private void addLists(
      List<? extends Subject> chains, String name, Function<Subject.Node, String> value) {
    add(
        Tables.of("", chains)
            .text(name, chain -> chain.nodes().stream().map(value).toList().toString()));
  }

  /** Adds each subject's demand, and then its units. */
  public InputColumns demands(List<? extends Subject> subjects) {
    if (subjects.stream().allMatch(Subject::hasDemand)) {
      add(
          Tables.of("", subjects)
              .number("demand_rate", each -> each.demand().mean())
              .number("demand_variance", each -> each.demand().variance())
              .textUnlessBlank("distribution", each -> each.demand().law().savedName()));
    }
    return units(subjects);
  }

  /** Adds the unit of time and the currency, if any subject names them. */
  public InputColumns units(List<? extends Subject> subjects) {
    return add(
        Tables.of("", subjects)
            .textUnlessBlank("time_unit", each -> each.units().time())
            .textUnlessBlank("currency", each -> each.units().currency()));
  }

  /** Adds each target's measure, level and window. */
  public InputColumns targets(List<ServiceTarget> targets) {
    return add(ServiceTarget.addColumns(Tables.of("", targets), Optional::of));
  }
}
