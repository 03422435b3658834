package org.stockline.planning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.Descriptions;
import org.stockline.planning.order.MinMax;
import org.stockline.planning.order.OrderBook;
import org.stockline.planning.order.SiteOrder;
import org.stockline.planning.order.StockRow;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * The orders to place now, and the stock that is in excess. A site orders as many whole batches as
 * fit between its echelon position and its echelon level. That position is the stock on hand plus
 * on order less owed, at the site and at all the sites below it. Immutable.
 */
public final class Orders extends DescribedResult {
  private final Result plan;
  private final StockCount stock;
  private final OrderBook book;
  private final List<SiteOrder> lines;

  private Orders(Result plan, StockCount stock, OrderBook book) {
    this.plan = plan;
    this.stock = stock;
    this.book = book;
    lines = book.lines;
  }

  /**
   * Returns the orders for the items of a plan or a solution, of which some may have no levels.
   *
   * @hidden
   */
  @Internal
  public static Orders of(
      Result plan, Map<String, Optional<OrderBook.Levels>> items, StockCount stock) {
    return new Orders(plan, stock, new OrderBook(items, stock.rows));
  }

  /** Returns the notes of the plan and of the stock, and then those on the orders themselves. */
  @Override
  public List<String> notes() {
    return Notes.join(plan.notes(), stock.notes(), book.notes);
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
            .number("on_hand", line -> line.figure(StockRow::onHand))
            .number("on_order", line -> line.figure(StockRow::onOrder))
            .number("owed", line -> line.figure(StockRow::owed))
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
    return Tables.of("Minimum and maximum", book.rules)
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
        + (Double.isNaN(value) || book.currencies.size() > 1
            ? ""
            : " worth " + description().units().money(value));
  }
}
