package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.stockline.internal.Text;

/** Notes on how well a chain's demand suits the way that it is worked out. */
final class DemandNotes {
  /** Below this standard deviation, rounding to whole units adds over 1% to the variance. */
  private static final double FEW_UNITS = 3;

  /** Within this many standard deviations of 0, demand is negative over one time in twenty. */
  private static final double OFTEN_NEGATIVE = 1.645;

  private DemandNotes() {}

  static List<String> of(SerialChain chain) {
    List<String> notes = new ArrayList<>();
    if (chain.grain() > 1) {
      notes.add(
          "Demand is too wide to work out unit by unit, so it is counted in units of "
              + Text.count(chain.grain())
              + ". Service is right to 0.1 of a point. Cost and any bound are close estimates, and nothing is proven.");
    }
    OptionalDouble shortest =
        chain.stages().stream().mapToDouble(Stage::leadTime).filter(time -> time > 0).min();
    if (chain.hasDemand() && chain.demand().isNormal() && shortest.isPresent()) {
      double sd = Math.sqrt(chain.demand().variance() * shortest.getAsDouble());
      if (sd < FEW_UNITS) {
        notes.add(
            "Normal demand varies by only a few units in a lead time, so rounding it matters. Count in a smaller unit, such as tenths, or use Demand.poisson.");
      }
      if (chain.demand().mean() * shortest.getAsDouble() < OFTEN_NEGATIVE * sd) {
        notes.add(
            "Normal demand this variable is often negative in a lead time, as if goods came back. Demand.ofMeanAndVariance has the same spread, and never is.");
      }
    }
    return notes;
  }
}
