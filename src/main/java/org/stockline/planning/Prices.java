package org.stockline.planning;

import java.util.List;
import java.util.Map;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.planning.price.PriceList;
import tech.tablesaw.api.Table;

/** What one unit of each item is worth. Immutable. */
public final class Prices implements Result {
  private final PriceList list;

  private Prices(PriceList list) {
    this.list = list;
  }

  /** Returns these prices, by the item's name. A history with no item column has the item "". */
  public static Prices of(Map<String, ? extends Number> byItem) {
    return from(new PriceList(byItem, "", "", List.of()));
  }

  @Override
  public List<String> notes() {
    return list.notes();
  }

  /**
   * Columns: item, price; currency, if the input names one; and unnamed, if an item's name is
   * empty.
   */
  @Override
  public Table toTable() {
    return Tables.of("Prices", List.copyOf(list.items()))
        .text("item", item -> item)
        .money("price", list::priceOf)
        .textUnlessBlank("currency", item -> list.currency())
        .textUnlessBlank(
            SavedColumn.UNNAMED.toString(), item -> item.isEmpty() ? SavedColumn.YES : "")
        .build();
  }

  /** Returns the number of items, and the columns of a price list that were read. */
  @Override
  public String toString() {
    return list.toString();
  }

  /**
   * Returns these prices as a plan looks them up.
   *
   * @hidden
   */
  @Internal
  public PriceList list() {
    return list;
  }

  /**
   * Returns the prices that a reader found.
   *
   * @hidden
   */
  @Internal
  public static Prices from(PriceList list) {
    return new Prices(list);
  }
}
