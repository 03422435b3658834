package org.stockline.planning.order;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one site should order of one item. A figure that cannot be known is NaN, and the note says
 * why.
 *
 * @param stock the site's row of today's stock, if it has one
 * @param position the echelon position: on hand plus on order less owed, at the site and all below
 *     it
 * @param level the echelon level
 * @param excess the units past the levels that lie at this site, or are on their way to it
 * @param localOrder what the site would order by its own minimum and maximum
 */
public record SiteOrder(
    String item,
    String site,
    String supplier,
    @Nullable StockRow stock,
    double position,
    double level,
    double batch,
    double order,
    double excess,
    double localOrder,
    double unitValue,
    String note) {
  /** Returns the line of something that has no level. */
  static SiteOrder unplanned(String item, String site, @Nullable StockRow stock, String note) {
    double none = Double.NaN;
    return new SiteOrder(item, site, "", stock, none, none, none, none, none, none, none, note);
  }

  public double figure(ToDoubleFunction<StockRow> figure) {
    return stock == null ? Double.NaN : figure.applyAsDouble(stock);
  }
}
