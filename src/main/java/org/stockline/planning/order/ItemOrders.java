package org.stockline.planning.order;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stockline.model.SupplyChain;

/** Applies one item's echelon rules to today's stock, from the stores up. */
final class ItemOrders {
  static final String NO_ROW =
      "The stock has no row for it, so its order is not known. If it has none, add a row with 0.";
  static final String NO_ROW_BELOW =
      "The stock has no row for a site below it, so its order is not known.";
  static final String COUNTS_EXCESS =
      "Its order counts the excess at sites below it, which helps its other sites only if it is moved. If it stays, order more, as local_order shows.";
  static final String OWES_TOO_MUCH =
      "It owes more than the sites below it have on order, so the rest is taken as sold. Check that their on_order includes what it has not shipped.";

  /** A position may be off by this many units, from adding up fractions. */
  private static final double ROUNDING = 1e-9;

  final List<MinMax> rules;
  final List<SiteOrder> lines;

  /**
   * Works out the orders.
   *
   * @param levels the echelon level of each stage
   * @param stock gives the row of a site, if there is one
   * @param value gives what a unit is worth at a site, or NaN
   */
  ItemOrders(
      String item,
      SupplyChain stages,
      int[] levels,
      Function<String, Optional<StockRow>> stock,
      ToDoubleFunction<String> value) {
    List<MinMax> allRules = MinMax.of(item, stages, levels);
    SiteOrder[] all = new SiteOrder[levels.length];
    double[] excessFrom = new double[levels.length];
    for (int j = levels.length - 1; j >= 0; j--) {
      String site = stages.name(j);
      Optional<StockRow> row = stock.apply(site);
      boolean sells = stages.rate(j) > 0;
      double own =
          row.map(each -> each.onHand() + each.onOrder() - owed(each))
              .orElse(sells ? Double.NaN : 0);
      double position = own;
      double excessBelow = 0;
      double onOrderBelow = 0;
      double askedLocally = 0;
      int selling = 0;
      for (int next : stages.receivers(j)) {
        // Stock at a site that does not sell the item serves nobody.
        boolean counts = stages.rate(next) > 0;
        position += counts ? all[next].position() : Math.min(0, all[next].position());
        excessBelow += counts ? excessFrom[next] : 0;
        selling += counts ? 1 : 0;
        onOrderBelow += all[next].stock() == null ? 0 : all[next].figure(StockRow::onOrder);
        askedLocally += all[next].localOrder();
      }
      excessFrom[j] = Math.max(excessBelow, position - levels[j]);
      int batch = stages.rule(j).batch();
      double order = inBatches(levels[j] - position, batch);
      double localOrder = inBatches(allRules.get(j).maximum() - (own - askedLocally), batch);
      String note = "";
      if (Double.isNaN(position)) {
        note = row.isEmpty() ? NO_ROW : NO_ROW_BELOW;
      } else if (!stages.isStore(j)
          && row.map(ItemOrders::owed).orElse(0.0) > onOrderBelow + ROUNDING) {
        note = OWES_TOO_MUCH;
      } else if (selling > 1 && excessBelow > 0 && localOrder > order) {
        note = COUNTS_EXCESS;
      }
      all[j] =
          new SiteOrder(
              item,
              site,
              stages.supplierName(j),
              row.orElse(null),
              position,
              levels[j],
              batch,
              order,
              excessFrom[j] - excessBelow,
              localOrder,
              value.applyAsDouble(site),
              note);
    }
    rules =
        IntStream.range(0, levels.length)
            .filter(j -> stages.rate(j) > 0)
            .mapToObj(allRules::get)
            .toList();
    lines =
        IntStream.range(0, levels.length)
            .filter(j -> stages.rate(j) > 0 || all[j].stock() != null)
            .mapToObj(j -> all[j])
            .toList();
  }

  private static double owed(StockRow row) {
    return Double.isNaN(row.owed()) ? 0 : row.owed();
  }

  /** Returns as many whole batches as fit in some room, in units. */
  private static double inBatches(double room, int batch) {
    return Math.max(0, batch * Math.floor((room + ROUNDING) / batch));
  }
}
