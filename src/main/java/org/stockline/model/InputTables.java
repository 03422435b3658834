package org.stockline.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.stockline.internal.Internal;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.model.SupplyStructure.Node;
import org.stockline.probability.demand.OrderSizeList;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * The tables of a chain and of a network, and those of their columns that other tables share.
 *
 * @hidden
 */
@Internal
public final class InputTables {
  private InputTables() {}

  static Table ofChain(SupplyChain chain) {
    Tables<Integer> table =
        Tables.indexed("Chain", chain.size())
            .text("stage", chain::name)
            .time("lead_time", chain::leadTime)
            .cost("holding_cost", chain::holdingCost);
    if (chain.hasOrdering()) {
      addRules(table, j -> Optional.of(chain.rule(j)));
    }
    return table.build();
  }

  static Table ofNetwork(SupplyChain network) {

    List<Node> nodes = network.nodes();
    Tables<Node> table =
        Tables.of("Network", nodes)
            .text("site", node -> node.stage().name())
            .text("supplier", Node::parent)
            .time("lead_time", node -> node.stage().leadTime())
            .cost("holding_cost", node -> node.stage().holdingCost())
            .number(
                "demand_rate", node -> node.demand() == null ? Double.NaN : node.demand().mean())
            .number(
                "demand_variance",
                node -> node.demand() == null ? Double.NaN : node.demand().variance())
            .textUnlessBlank(
                "distribution",
                node -> node.demand() == null ? "" : node.demand().law().savedName());
    if (network.hasOrdering()) {
      addRules(table, node -> Optional.of(node.rule()));
    }
    if (nodes.stream().anyMatch(node -> node.target() != null)) {
      addTargets(table, node -> Optional.ofNullable(node.target()));
    }
    SavedColumn.ORDER_SIZES.addTo(table, node -> OrderSizeList.of(node.demand()));
    return table
        .leading(
            "supplier", "lead_time", "holding_cost", "demand_rate", "demand_variance", "target")
        .build();
  }

  /** Adds the columns batch, review_interval and lead_time_sd. A row with no rule is left blank. */
  public static <T> void addRules(Tables<T> table, Function<T, Optional<OrderingRule>> rule) {
    int missing = IntColumnType.missingValueIndicator();
    table
        .integer("batch", row -> rule.apply(row).map(OrderingRule::batch).orElse(missing))
        .time(
            "review_interval",
            row -> rule.apply(row).map(OrderingRule::reviewInterval).orElse(Double.NaN))
        .time(
            "lead_time_sd",
            row -> rule.apply(row).map(OrderingRule::leadTimeSd).orElse(Double.NaN));
  }

  /** Adds the columns measure, target and window. A row with no target is left blank. */
  public static <T> Tables<T> addTargets(
      Tables<T> table, Function<T, Optional<ServiceTarget>> target) {
    return table
        .text(
            "measure",
            row ->
                target
                    .apply(row)
                    .map(own -> own.measure().name().toLowerCase(Locale.ROOT))
                    .orElse(""))
        .share("target", row -> target.apply(row).map(ServiceTarget::level).orElse(Double.NaN))
        .time("window", row -> target.apply(row).map(ServiceTarget::window).orElse(Double.NaN));
  }
}
