package org.stockline.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.SupplyChain;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.Descriptions;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * The orders to place now, and the stock that is in excess. A site orders as many whole batches as
 * fit between its echelon position and its echelon level. That position is the stock on hand plus
 * on order less owed, at the site and at all the sites below it. Immutable.
 */
public final class Orders extends DescribedResult {
  private static final String NOT_PLANNED = "In the stock, but not in the plan.";
  private static final String NO_SUCH_SITE =
      "In the stock, but not one of the item's sites, so it is not counted.";
  private static final String NO_PLAN = "The plan has no levels for it; see plan.failures().";

  private final List<SiteOrder> lines = new ArrayList<>();
  private final List<MinMax> rules = new ArrayList<>();
  private List<String> notes = List.of();
  private final Set<String> currencies = new HashSet<>();
  private final Result plan;
  private final StockCount stock;

  private final StockMatch match;

  /**
   * The echelon level of each of an item's stages, and what a unit is worth at each by its name.
   *
   * @hidden
   */
  @Internal
  @SuppressWarnings("ArrayRecordComponent") // The levels never change, and are never compared.
  public record Levels(SupplyChain stages, int[] echelon, ToDoubleFunction<String> value) {}

  private Orders(Result plan, StockCount stock, Set<String> items) {
    this.plan = plan;
    this.stock = stock;
    match = new StockMatch(stock, items);
  }

  /**
   * Returns the orders for one chain or network.
   *
   * @hidden
   */
  @Internal
  public static Orders of(Solution solution, StockCount stock) {
    Orders orders = new Orders(solution, stock, Set.of(""));
    int[] levels =
        solution.evaluation().stages().stream().mapToInt(StageStock::echelonLevel).toArray();
    orders.add("", solution.outcome().stages(), levels, site -> Double.NaN);
    orders.finish(Set.of(""));
    return orders;
  }

  /**
   * Returns the orders for the items of a plan, of which some may have no levels.
   *
   * @hidden
   */
  @Internal
  public static Orders of(Result plan, Map<String, Optional<Levels>> items, StockCount stock) {
    Orders orders = new Orders(plan, stock, items.keySet());
    items.forEach(
        (name, item) -> {
          Job.poll();
          if (item.isPresent()) {
            orders.add(name, item.get().stages, item.get().echelon, item.get().value);
          } else {
            orders.lines.add(SiteOrder.unplanned(name, "", null, NO_PLAN));
          }
        });
    orders.finish(items.keySet());
    return orders;
  }

  private void add(String item, SupplyChain stages, int[] levels, ToDoubleFunction<String> value) {
    Map<String, StockCount.Row> rows = match.take(item, stages.names());
    ItemOrders own =
        new ItemOrders(item, stages, levels, site -> Optional.ofNullable(rows.get(site)), value);
    currencies.add(UnitSystem.currencyCode(stages.units().currency()));
    lines.addAll(own.lines);
    rules.addAll(own.rules);
  }

  /** Lists the rows that nothing has taken, and gathers the notes. */
  private void finish(Set<String> items) {
    Set<String> failed =
        lines.stream()
            .filter(line -> line.note().equals(NO_PLAN))
            .map(SiteOrder::item)
            .collect(Collectors.toSet());
    Map<String, String> missing = new HashMap<>();
    lines.stream()
        .filter(line -> line.note().equals(ItemOrders.NO_ROW))
        .forEach(line -> missing.put(match.spelling(line.item(), line.site()), name(line)));
    List<String> nearMatches = new ArrayList<>();
    List<StockCount.Row> unmatched = match.left();
    for (StockCount.Row row : unmatched) {
      String note =
          failed.contains(row.item())
              ? NO_PLAN
              : !match.namesItems || items.contains(row.item()) ? NO_SUCH_SITE : NOT_PLANNED;
      SiteOrder line = SiteOrder.unplanned(row.item(), row.site(), row, note);
      lines.add(line);
      Optional.ofNullable(missing.get(match.spelling(row.item(), row.site())))
          .ifPresent(
              planned ->
                  nearMatches.add(
                      Text.quote(name(line))
                          + " in the stock nearly matches "
                          + Text.quote(planned)
                          + " in the plan"));
    }
    boolean noItemMatches =
        match.namesItems
            && stock.rows.size() == unmatched.size()
            && unmatched.stream().noneMatch(row -> items.contains(row.item()));
    notes =
        Notes.join(
            plan.notes(),
            stock.notes(),
            match.notes(),
            Notes.when(
                noItemMatches,
                "No item of the stock is in the plan, which has names such as "
                    + Text.quote(items.iterator().next())
                    + ". If another column of the stock has those, read it with FileOptions.defaults().withColumn(\"item\", ...)."),
            Notes.counted(
                "row",
                lines,
                Orders::name,
                line -> Notes.when(!line.note().isEmpty(), line.note())),
            nearMatches.isEmpty()
                ? List.of()
                : List.of(
                    nearMatches.get(0)
                        + (nearMatches.size() > 1
                            ? " (" + Text.count(nearMatches.size()) + " such pairs)"
                            : "")
                        + ". If they are one, spell them alike."),
            Notes.when(
                stock.rows.stream().allMatch(row -> Double.isNaN(row.owed())),
                "The stock does not say what is owed, so nothing is taken to be."
                    + (lines.stream().anyMatch(line -> !line.supplier().isEmpty())
                        ? " What a site has on order from another must then have left that site's stock."
                        : "")),
            Notes.when(
                rules.stream().anyMatch(rule -> rule.rule().reviewInterval() > 0),
                "A site with a review interval orders only at its reviews. Its order here is the one for a review today."));
  }

  private static String name(SiteOrder line) {
    return line.item()
        + (line.item().isEmpty() || line.site().isEmpty() ? "" : " at ")
        + line.site();
  }

  /** Returns the notes of the plan and of the stock, and then those on the orders themselves. */
  @Override
  public List<String> notes() {
    return notes;
  }

  /**
   * A row for each planned item and site, and then one for each row of the stock that matches none.
   * Columns: item, if items have names; site; order, in units; excess; position and level, of the
   * echelon; on_hand, on_order and owed; batch; local_order, which is the order by {@link
   * #minMaxTable}; order_value and excess_value, if items have values; and note. What cannot be
   * known is left blank.
   */
  @Override
  public Table toTable() {
    Tables<SiteOrder> table =
        Tables.of("Orders", lines)
            .textUnlessBlank("item", SiteOrder::item)
            .text("site", SiteOrder::site)
            .integer("order", line -> whole(line.order()))
            .number("excess", SiteOrder::excess)
            .number("position", SiteOrder::position)
            .integer("level", line -> whole(line.level()))
            .number("on_hand", line -> line.figure(StockCount.Row::onHand))
            .number("on_order", line -> line.figure(StockCount.Row::onOrder))
            .number("owed", line -> line.figure(StockCount.Row::owed))
            .integer("batch", line -> whole(line.batch()))
            .integer("local_order", line -> whole(line.localOrder()));
    if (hasValues()) {
      table
          .money("order_value", line -> line.order() * line.unitValue())
          .money("excess_value", line -> line.excess() * line.unitValue());
    }
    return table
        .sentences("note", SiteOrder::note)
        .keys("item", "site")
        .leading("position", "level", "order", "order_value", "excess", "note")
        .build();
  }

  /**
   * A row for each order to place. Columns: item, if items have names; site; supplier, which is
   * empty for the outside one; order, in units; batches; and order_value, if items have values.
   */
  public Table orderTable() {
    Tables<SiteOrder> table = Tables.of("To order", toPlace().toList());
    if (lines.stream().anyMatch(line -> !line.item().isEmpty())) {
      table.text("item", SiteOrder::item);
    }
    table
        .text("site", SiteOrder::site)
        .text("supplier", SiteOrder::supplier)
        .integer("order", line -> whole(line.order()))
        .integer("batches", line -> whole(line.order() / line.batch()));
    return (hasValues()
            ? table.money("order_value", line -> line.order() * line.unitValue())
            : table)
        .keys("item", "site")
        .report(description().units()::label);
  }

  /**
   * Each rule as it is entered in a system that knows only one location: when that location's own
   * stock on hand plus on order less owed is at the minimum or below, order up to the maximum, in
   * whole batches. Columns: item, if items have names; site, minimum, maximum, batch,
   * review_interval; and difference, which says where that is not the echelon rule. Such a system
   * also never sees an excess at the sites below, so it orders again before that is used up.
   */
  public Table minMaxTable() {
    return Tables.of("Minimum and maximum", rules)
        .textUnlessBlank("item", MinMax::item)
        .text("site", MinMax::site)
        .integer("minimum", MinMax::minimum)
        .integer("maximum", MinMax::maximum)
        .integer("batch", rule -> rule.rule().batch())
        .time("review_interval", rule -> rule.rule().reviewInterval())
        .sentences("difference", MinMax::difference)
        .keys("item", "site")
        .report(description().units()::label);
  }

  private static int whole(double units) {
    if (units > Integer.MAX_VALUE) {
      throw Checks.bad(
          "order",
          units,
          "is past the limit of "
              + Text.count(Integer.MAX_VALUE)
              + " units; check what the stock says is owed");
    }
    return Double.isNaN(units) ? IntColumnType.missingValueIndicator() : (int) units;
  }

  private long unknownOrders() {
    return lines.stream().filter(line -> Double.isNaN(line.order())).count();
  }

  private boolean hasValues() {
    return lines.stream().anyMatch(line -> !Double.isNaN(line.unitValue()));
  }

  private Stream<SiteOrder> toPlace() {
    return lines.stream().filter(line -> line.order() > 0);
  }

  @Override
  public String inputs() {
    return plan.inputs() + "; " + stock.summary();
  }

  @Override
  protected Description description() {
    return Description.ofStudy(saved -> saved.text("inputs", inputs()))
        .withUnits(Descriptions.of(plan).units())
        .withExtraSheets(() -> List.of(orderTable(), minMaxTable()))
        .withNoteColumnCited(() -> unknownOrders() > 0);
  }

  @Override
  public String toString() {
    List<SiteOrder> outside = toPlace().filter(line -> line.supplier().isEmpty()).toList();
    long inside = toPlace().count() - outside.size();
    List<SiteOrder> over = lines.stream().filter(line -> line.excess() > 0).toList();
    long unknown = unknownOrders();
    return "Place "
        + Text.count(outside.size(), "order")
        + " with outside suppliers"
        + (outside.isEmpty() ? "" : ", for " + total(outside, SiteOrder::order))
        + (inside == 0 ? "" : ", and " + Text.count(inside) + " between sites")
        + (over.isEmpty()
            ? ". Nothing is in excess"
            : ". The excess is " + total(over, SiteOrder::excess))
        + (unknown == 0
            ? ""
            : ". No order can be given for "
                + Text.count(unknown, "row")
                + "; the note column says why");
  }

  /** Returns some units in words, with their value if all have one in the same currency. */
  private String total(List<SiteOrder> some, ToDoubleFunction<SiteOrder> units) {
    double count = some.stream().mapToDouble(units).sum();
    double value =
        some.stream().mapToDouble(line -> units.applyAsDouble(line) * line.unitValue()).sum();
    return Text.rounded(count)
        + (count == 1 ? " unit" : " units")
        + (Double.isNaN(value) || currencies.size() > 1
            ? ""
            : " worth " + description().units().money(value));
  }
}
