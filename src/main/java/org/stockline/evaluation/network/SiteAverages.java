package org.stockline.evaluation.network;

import java.util.List;
import org.stockline.model.NetworkView;
import org.stockline.model.promise.Promise;

/**
 * The long-run averages at one site of a network.
 *
 * @param backorders the mean units owed to its receivers or, at a store, to customers
 * @param fillRate the share of the units asked of it that it has at once
 * @param poni the share of time in which it owes nothing
 * @param service at a store, its service by the measure and window that the search uses; else NaN
 * @param ownService its service by the measure and window of its own target, where those differ
 */
public record SiteAverages(
    double onHand,
    double backorders,
    double fillRate,
    double poni,
    double service,
    double ownService) {
  private static final double ROUNDING = 1e-14;

  /** Evaluates a level for each site of a network with a branch. */
  public static List<SiteAverages> of(Promise promise, int[] levels) {
    return of(SiteBacklog.ofFirstSite(promise, /* keepsLevels= */ false), levels);
  }

  /** Does the same from the first site's backlog on. */
  public static List<SiteAverages> of(SiteBacklog first, int[] levels) {
    SiteAverages[] all = new SiteAverages[levels.length];
    fill(all, first.network, first, levels);
    return List.of(all);
  }

  private static void fill(
      SiteAverages[] all, NetworkView network, SiteBacklog backlog, int[] levels) {
    int site = backlog.site;
    OrderQueue left = backlog.leftBy(levels[site]);
    double fillRate = complement(left.chanceUnitWaits());
    double poni = complement(left.chanceOfAny());
    if (network.isStore(site)) {
      StoreCurves curves = backlog.curves();
      all[site] =
          new SiteAverages(
              curves.onHand(levels[site]),
              left.meanUnits(),
              fillRate,
              poni,
              1 - curves.failure(levels[site]),
              1 - backlog.separateCurves().orElse(curves).failure(levels[site]));
      return;
    }
    SiteBacklog.Allocation allocation = backlog.allocate(levels[site]);
    double backorders = 0;
    for (int i = 0; i < network.receivers(site).size(); i++) {
      backorders += allocation.meanOwed(i);
      fill(all, network, allocation.receiver(i), levels);
    }
    all[site] =
        new SiteAverages(allocation.onHand(), backorders, fillRate, poni, Double.NaN, Double.NaN);
  }

  /** A queue's probabilities add up to 1 only to rounding, which must not pass for some service. */
  private static double complement(double chance) {
    return 1 - chance < ROUNDING ? 0 : 1 - chance;
  }
}
