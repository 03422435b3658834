package org.stockline.model.report;

import static org.stockline.internal.unit.Dimension.COST;
import static org.stockline.internal.unit.Dimension.NONE;
import static org.stockline.internal.unit.Dimension.TIME;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.InputTables;
import org.stockline.model.OrderingRule;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyStructure;
import org.stockline.model.SupplyStructure.Node;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.OrderSizeList;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Adds a result's inputs to its table, so that a saved file can be understood alone. A column that
 * the table already has is skipped. A single value, chain or network is repeated on every row, and
 * a list of several must have one for each row.
 */
public final class InputColumns {
  private final Table table;

  InputColumns(Table table) {
    this.table = table;
  }

  /** Adds all the columns of a table, which has one row or as many as the result's. */
  public InputColumns add(Table inputs) {
    return add(
        inputs,
        inputs.columns(),
        IntStream.range(0, table.rowCount())
            .map(row -> inputs.rowCount() == 1 ? 0 : row)
            .toArray());
  }

  private InputColumns add(Table inputs, List<Column<?>> columns, int[] rows) {
    for (Column<?> column : columns) {
      if (!table.containsColumn(column.name())) {
        Tables.copyColumn(inputs, column, rows, table);
      }
    }
    return this;
  }

  public InputColumns add(Tables<?> inputs) {
    return add(inputs.build());
  }

  /** Adds a user's own columns, and puts a prefix on any whose name the table has already. */
  public InputColumns addRenaming(Table own, String prefix) {
    for (Column<?> column : own.columns()) {
      while (table.containsColumn(column.name())) {
        column.setName(prefix + column.name());
      }
      table.addColumns(column);
    }
    return this;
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
    return add(inputs, inputs.columns().subList(1, inputs.columnCount()), picked);
  }

  public InputColumns text(String name, String value) {
    return add(Tables.indexed("", 1).text(name, row -> value));
  }

  public InputColumns number(String name, double value) {
    return add(Tables.indexed("", 1).number(name, row -> value));
  }

  public InputColumns share(String name, double value) {
    return add(Tables.indexed("", 1).share(name, row -> value));
  }

  /** Puts a column in the place of the table's own of that name. */
  public InputColumns replace(Column<?> column) {
    table.replaceColumn(column.name(), column);
    return this;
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
  public InputColumns stageLists(List<? extends SupplyStructure> chains) {
    Tables<List<Node>> lists = Tables.of("", chains.stream().map(SupplyStructure::nodes).toList());
    list(lists, "stages", "stage", NONE, node -> node.stage().name());
    list(lists, "lead_times", "lead_time", TIME, node -> node.stage().leadTime());
    list(lists, "holding_costs", "holding_cost", COST, node -> node.stage().holdingCost());
    List<Node> all = chains.stream().flatMap(chain -> chain.nodes().stream()).toList();
    if (all.stream().anyMatch(node -> !node.rule().equals(OrderingRule.ONE_FOR_ONE))) {
      list(lists, "batches", "batch", NONE, node -> node.rule().batch());
      list(lists, "lead_time_sds", "lead_time_sd", TIME, node -> node.rule().leadTimeSd());
      list(
          lists, "review_intervals", "review_interval", TIME, node -> node.rule().reviewInterval());
    }
    if (chains.stream().anyMatch(chain -> chain.shape() == SupplyStructure.Shape.NETWORK)) {
      list(lists, "suppliers", "supplier", NONE, Node::parent);
      list(lists, "demand_rates", "demand_rate", NONE, ofDemand(DemandProcess::mean));
      list(lists, "demand_variances", "demand_variance", NONE, ofDemand(DemandProcess::variance));
    }
    if (all.stream().anyMatch(node -> node.target() != null)) {
      list(lists, "own_targets", "own_target", NONE, node -> Objects.toString(node.target(), ""));
    }
    return add(lists).demands(chains);
  }

  private static void list(
      Tables<List<Node>> table,
      String name,
      String nameOfOne,
      Dimension dimension,
      Function<Node, Object> value) {
    table.byStage(name, nameOfOne, dimension, nodes -> nodes.stream().map(value).toList());
  }

  private static Function<Node, Object> ofDemand(Function<DemandProcess, Object> figure) {
    return node -> node.demand() == null ? "" : figure.apply(node.demand());
  }

  /** Adds the demand of each chain, network or tree, and then its units. */
  public InputColumns demands(List<? extends SupplyStructure> structures) {
    if (structures.stream().allMatch(SupplyStructure::hasDemand)) {
      add(
          Tables.of("", structures)
              .number("demand_rate", each -> each.demand().mean())
              .number("demand_variance", each -> each.demand().variance())
              .textUnlessBlank("distribution", each -> each.demand().law().savedName())
              .textUnlessBlank(
                  SavedColumn.ORDER_SIZES.toString(), each -> OrderSizeList.of(each.demand())));
    }
    return units(structures);
  }

  /** Adds the unit of time and the currency, if any chain, network or tree names them. */
  public InputColumns units(List<? extends SupplyStructure> structures) {
    return add(
        Tables.of("", structures)
            .textUnlessBlank("time_unit", each -> each.units().time())
            .textUnlessBlank("currency", each -> each.units().currency())
            .textUnlessBlank(SavedColumn.COST_PERIOD.toString(), each -> costPeriod(each.units())));
  }

  /** Returns the period of some units' costs if it is not their unit of time, and else nothing. */
  public static String costPeriod(UnitSystem units) {
    return units.costPeriod() == units.scale() ? "" : String.valueOf(units.costPeriod());
  }

  /** Adds the options of a simulation. */
  public InputColumns simulation(double window, long orders, long seed) {
    return add(
        Tables.indexed("", 1)
            .time("window", row -> window)
            .large("orders", row -> orders)
            .large("seed", row -> seed));
  }

  /** Adds each target's measure, level and window. */
  public InputColumns targets(List<ServiceTarget> targets) {
    return add(InputTables.addTargets(Tables.of("", targets), Optional::of));
  }
}
