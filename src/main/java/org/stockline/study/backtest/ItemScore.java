package org.stockline.study.backtest;

import java.util.List;
import java.util.Map;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.study.history.Served;

/**
 * What one item got from one way of planning. Each store counts by the measure and the window that
 * it was planned for.
 *
 * @param plans the echelon levels of each plan
 * @param promised the mean of what its stores were promised
 * @param known the sales from the period in which the item is known at their store
 * @param launch the sales while it is new at every store
 * @param lateStores the sales after that at each store where it is still new, by the store's name
 * @param wasUnsold whether it had no sale before the first plan
 */
public record ItemScore(
    String item,
    UnitSystem units,
    List<int[]> plans,
    double promised,
    double cost,
    Served all,
    Served known,
    Served launch,
    Map<String, Served> lateStores,
    boolean wasUnsold) {
  /** Returns all the sales that are not known. */
  public Served fresh() {
    return lateStores.values().stream().reduce(launch, Served::plus);
  }
}
