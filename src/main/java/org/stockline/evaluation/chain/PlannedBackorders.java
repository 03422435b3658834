package org.stockline.evaluation.chain;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;

/**
 * An echelon level S below Q - 1, for a batch Q, is a reorder point below -1. Some customers then
 * wait for a batch that is ordered only once later customers have come. The recursion still gives
 * the stock and the share that is served at once, but not how long those customers wait.
 */
public final class PlannedBackorders {
  private PlannedBackorders() {}

  /** Returns whether the service at once can be worked out for such levels. */
  public static boolean canBeEvaluated(ChainView chain) {
    return obstacle(chain, 0).isEmpty();
  }

  private static String obstacle(ChainView chain, double window) {
    if (window > 0) {
      return "within a window";
    }
    if (chain.last().leadTime() == 0) {
      return "of a stage with no lead time";
    }
    return chain.countingUnit() > 1 ? "for demand that is too wide to count unit by unit" : "";
  }

  /** Returns the first stage that has such a level, if any has. */
  public static OptionalInt firstStage(ChainView chain, Policy policy) {
    return IntStream.range(0, chain.size())
        .filter(j -> policy.echelonLevels().get(j) < chain.lowestLevel(j))
        .findFirst();
  }

  /** Refuses such levels where the recursion cannot give their service. */
  static void check(ChainView chain, Policy policy, double window) {
    int j = obstacle(chain, window).isEmpty() ? -1 : firstStage(chain, policy).orElse(-1);
    if (j >= 0) {
      int batch = chain.ordering().batch(j);
      throw Checks.bad(
          Text.named("stage", chain.name(j)) + ": echelon level",
          policy.echelonLevels().get(j),
          "leaves customers waiting for a batch of "
              + batch
              + " to fill, so no formula gives the service "
              + obstacle(chain, window)
              + "; use Stockline.simulate, or give at least "
              + (batch - 1)
              + ", a reorder point of -1");
    }
  }
}
