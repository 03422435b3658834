package org.stockline.evaluation.chain;

import java.util.List;
import org.stockline.internal.text.Checks;
import org.stockline.model.ChainView;

/**
 * A chain's lead times with a delivery window w taken off them, last stage first (Proposition 2).
 *
 * @param shortenedLeadTimes for each stage j, min(L_j, (L_j + ... + L_J - w)+)
 */
public record DeliveryWindow(ChainView chain, double window, List<Double> shortenedLeadTimes) {
  /** Service jumps where the window equals a sum of lead times, so rounding must not decide it. */
  public static final double ROUNDING = 1e-9;

  /** Takes the window off the chain. */
  public static DeliveryWindow of(ChainView chain, double window) {
    chain.checkUsable();
    Checks.notNegative("window", window);
    double negligible = ROUNDING * chain.totalLeadTime();
    Double[] shortened = new Double[chain.size()];
    double after = 0;
    for (int j = chain.size() - 1; j >= 0; j--) {
      double leadTime = chain.leadTime(j);
      double left = after + leadTime - window;
      shortened[j] = window > 0 && left < negligible ? 0 : after >= window ? leadTime : left;
      after += leadTime;
    }
    return new DeliveryWindow(chain, window, List.of(shortened));
  }

  /**
   * Returns the index of the last stage with lead time left, whose echelon level decides service,
   * or -1 if the window covers the chain.
   */
  public int decidingStage() {
    int stage = shortenedLeadTimes.size() - 1;
    while (stage >= 0 && shortenedLeadTimes.get(stage) == 0) {
      stage--;
    }
    return stage;
  }
}
