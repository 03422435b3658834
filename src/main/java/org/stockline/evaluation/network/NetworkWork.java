package org.stockline.evaluation.network;

import java.lang.ref.SoftReference;
import java.util.Optional;
import org.stockline.model.promise.Promise;

/**
 * The distributions that have been worked out for one network. Searches at different prices, and
 * the evaluation of their answers, try many of the same levels, and so share them. They are softly
 * referenced, and are worked out again if memory ran short. Only one thread at a time may use this.
 */
public final class NetworkWork {
  private final Promise promise;
  private SoftReference<Kept> kept = new SoftReference<>(null);

  private record Kept(SiteBacklog first, Optional<BacklogByCount> byCount) {}

  /**
   * The work can be reused for any promise on the same sites, if each store has the same measure
   * and window.
   */
  public NetworkWork(Promise promise) {
    this.promise = promise;
  }

  /** Returns the first site, from which all the others are reached. */
  public SiteBacklog firstSite() {
    return kept().first;
  }

  /** Returns the first site by the number of orders that it owes, if it has such a view. */
  public Optional<BacklogByCount> byCount() {
    return kept().byCount;
  }

  private Kept kept() {
    Kept known = kept.get();
    if (known == null) {
      SiteBacklog first = SiteBacklog.ofFirstSite(promise, /* keepsLevels= */ true);
      known = new Kept(first, BacklogByCount.of(first));
      kept = new SoftReference<>(known);
    }
    return known;
  }

  /** Gives up the memory. */
  public void forget() {
    kept.clear();
  }
}
