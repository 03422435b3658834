package org.stockline.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.Ordering;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.probability.RandomTime;

/**
 * The demand that each stage's position must cover: for its stock, that since its latest arrived
 * order was placed, and for service, the part of it that a window does not excuse. docs/model.md
 * derives both.
 *
 * @hidden
 */
@Internal
public final class Exposure {
  private final SerialChain chain;
  private final Ordering ordering;
  private final Demand demand;
  private final double window;

  /**
   * The last stage with lead time left after the window, or -1; and the last with a review
   * interval, or -1.
   */
  private final int timed;

  private final int reviewed;
  private final List<Double> shortened;

  /** The lead times after each stage. */
  private final double[] after;

  /**
   * With this chance a stage decides service, which then fails if its position is below the units
   * needed.
   */
  public record Need(double chance, Distribution units) {}

  public Exposure(SerialChain chain, double window) {
    this.chain = chain;
    this.window = window;
    TimeWindow cut = TimeWindow.of(chain, window);
    ordering = chain.ordering();
    demand = chain.demand();
    timed = cut.decidingStage();
    shortened = cut.shortenedLeadTimes();
    after = new double[chain.size()];
    int last = -1;
    for (int j = chain.size() - 1; j >= 0; j--) {
      after[j] = j + 1 < after.length ? after[j + 1] + leadTime(j + 1) : 0;
      last = last < 0 && ordering.review(j) > 0 ? j : last;
      if (ordering.leadTimeSd(j) > 0 && window > after[j] + rounding()) {
        throw Checks.bad(
            "window",
            window,
            "is longer than the lead times after stage "
                + Text.quote(chain.stages().get(j).name())
                + ", whose own varies, so no formula gives the service; give at most "
                + Text.exact(after[j])
                + ", or use Stockline.simulate, which takes any window");
      }
    }
    reviewed = last;
  }

  private double rounding() {
    return TimeWindow.ROUNDING * chain.totalLeadTime();
  }

  private double leadTime(int stage) {
    return chain.stages().get(stage).leadTime();
  }

  /**
   * Returns the demand since the stage's latest arrived order, at a moment when the next stage
   * orders.
   */
  public Distribution demand(int stage) {
    double sd = ordering.leadTimeSd(stage);
    double review = ordering.review(stage);
    double next = ordering.review(stage + 1);
    if (sd == 0 && review == next) {
      return demand.during(leadTime(stage));
    }
    // Normal demand is rounded, so it is best taken in one piece.
    double fixed = sd == 0 && demand.isNormal() ? leadTime(stage) : 0;
    Distribution inTransit =
        sd > 0
            ? demand.randomTime().gamma(leadTime(stage), sd).demand()
            : demand.during(leadTime(stage) - fixed);
    if (review == 0) {
      return inTransit;
    }
    RandomTime sinceReview = demand.randomTime();
    if (next == 0) {
      sinceReview.between(fixed, fixed + review);
    }
    for (int k = 0; next > 0 && k < Math.rint(review / next); k++) {
      sinceReview.at(fixed + k * next);
    }
    return inTransit.plus(sinceReview.demand());
  }

  /** Returns the last stage that can decide service, or -1 if service cannot fail. */
  public int lastDeciding() {
    int stage = Math.max(timed, reviewed);
    while (stage >= 0 && !decides(stage)) {
      stage--;
    }
    return stage;
  }

  public boolean decides(int stage) {
    return stage > reviewed ? stage == timed : timed <= stage && !ages(stage).isEmpty();
  }

  /**
   * Returns, for a reviewing stage, the stretches of time whose demand it alone could have provided
   * for. They are those moments of its cycle at which the window covers all after the stage, and
   * not the stage as well.
   */
  private List<double[]> ages(int stage) {
    double review = ordering.review(stage);
    double step = stage == reviewed ? review : ordering.review(stage + 1);
    double covered = stage == reviewed ? review : Math.min(step, window - after[stage]);
    double start = leadTime(stage) + after[stage] - window;
    List<double[]> stretches = new ArrayList<>();
    for (int k = 0; k < Math.rint(review / step); k++) {
      double from = Math.max(0, start + k * step);
      double to = start + k * step + covered;
      if (to - from > Math.min(rounding(), 1e-9 * step)) {
        stretches.add(new double[] {from, to});
      }
    }
    return stretches;
  }

  /** Returns what the window leaves of a stage's lead time. */
  public double timeLeft(int stage) {
    return shortened.get(stage);
  }

  /** Returns what service needs of a deciding stage's position. */
  public Need need(int stage, ServiceTarget.Measure measure) {
    boolean byUnit = measure == ServiceTarget.Measure.FILL_RATE;
    double chance = 1;
    Distribution owed;
    if (ordering.leadTimeSd(stage) > 0) {
      owed = demand(stage);
      if (byUnit && isReviewedFlow()) {
        Distribution early =
            demand.randomTime().gamma(leadTime(stage), ordering.leadTimeSd(stage)).demand();
        return new Need(
            1,
            shortInACycle(
                List.of(early),
                List.of(early.plus(demand.during(ordering.review(stage)))),
                ordering.review(stage)));
      }
    } else if (stage > reviewed) {
      owed = demand.during(timeLeft(stage));
    } else {
      List<double[]> ages = ages(stage);
      double length = ages.stream().mapToDouble(age -> age[1] - age[0]).sum();
      chance = Math.min(1, length / ordering.review(stage));
      if (byUnit && isReviewedFlow()) {
        return new Need(
            chance,
            shortInACycle(
                ages.stream().map(age -> demand.during(age[0])).toList(),
                ages.stream().map(age -> demand.during(age[1])).toList(),
                length));
      }
      RandomTime time = demand.randomTime();
      ages.forEach(age -> time.between(age[0], age[1]));
      owed = time.demand();
    }
    return new Need(chance, byUnit ? demand.neededByAUnit(owed) : owed);
  }

  private boolean isReviewedFlow() {
    return demand.isNormal() && reviewed == chain.size() - 1;
  }

  /**
   * The textbooks' fill rate for normal demand under review: the backorders at the end of a cycle
   * less those at its start, over its demand. This returns the need that is above each position
   * with just that chance.
   */
  private Distribution shortInACycle(
      List<Distribution> starts, List<Distribution> ends, double length) {
    int from =
        Stream.concat(starts.stream(), ends.stream())
            .mapToInt(Distribution::min)
            .min()
            .orElseThrow();
    double[] mass =
        new double[ends.stream().mapToInt(Distribution::max).max().orElseThrow() - from + 1];
    double above = 0;
    double shortage = 0;
    double share = 0;
    for (int i = mass.length - 1; i > 0; i--) {
      for (int k = 0; k < ends.size(); k++) {
        above += ends.get(k).probability(from + i) - starts.get(k).probability(from + i);
      }
      shortage += above;
      mass[i] = Math.max(share, Math.min(1, shortage / (demand.mean() * length))) - share;
      share += mass[i];
    }
    mass[0] = Math.max(0, 1 - share);
    return Distribution.of(from, mass);
  }
}
