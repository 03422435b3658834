package org.stockline.evaluation;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
  private final @Nullable Map<Integer, Distribution> demands;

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
    this(chain, window, null);
  }

  /**
   * Takes a map in which to keep each stage's demand, which no window changes, or null to keep
   * none.
   */
  Exposure(SerialChain chain, double window, @Nullable Map<Integer, Distribution> demands) {
    this.demands = demands;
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
                + Text.brief(after[j], RoundingMode.FLOOR)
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
   * Returns the age of the stage's latest arrived order, at a moment when the next stage orders, in
   * independent parts.
   */
  List<RandomTime> age(int stage) {
    double sd = ordering.leadTimeSd(stage);
    double review = ordering.review(stage);
    double next = ordering.review(stage + 1);
    if (sd == 0 && review == next) {
      return List.of(demand.randomTime().at(leadTime(stage)));
    }
    // Normal demand is rounded, so it is best taken in one piece.
    double fixed = sd == 0 && demand.isNormal() ? leadTime(stage) : 0;
    RandomTime inTransit =
        sd > 0
            ? demand.randomTime().gamma(leadTime(stage), sd)
            : demand.randomTime().at(leadTime(stage) - fixed);
    if (review == 0) {
      return List.of(inTransit);
    }
    RandomTime sinceReview = demand.randomTime();
    if (next == 0) {
      sinceReview.between(fixed, fixed + review);
    }
    for (int k = 0; next > 0 && k < Math.rint(review / next); k++) {
      sinceReview.at(fixed + k * next);
    }
    return List.of(inTransit, sinceReview);
  }

  /** Returns the demand during that age. */
  public Distribution demand(int stage) {
    return demands == null
        ? demandDuring(age(stage))
        : demands.computeIfAbsent(stage, key -> demandDuring(age(key)));
  }

  private static Distribution demandDuring(List<RandomTime> parts) {
    return parts.stream().map(RandomTime::demand).reduce(Distribution::plus).orElseThrow();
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

  /** Returns the chance that a deciding stage decides. */
  double chance(int stage) {
    return stage > reviewed || ordering.leadTimeSd(stage) > 0
        ? 1
        : Math.min(1, length(ages(stage)) / ordering.review(stage));
  }

  private static double length(List<double[]> stretches) {
    return stretches.stream().mapToDouble(stretch -> stretch[1] - stretch[0]).sum();
  }

  /** Returns the time whose demand a deciding stage must cover, in independent parts. */
  List<RandomTime> unexcused(int stage) {
    if (ordering.leadTimeSd(stage) > 0) {
      return age(stage);
    }
    RandomTime time = demand.randomTime();
    if (stage > reviewed) {
      return List.of(time.at(timeLeft(stage)));
    }
    ages(stage).forEach(age -> time.between(age[0], age[1]));
    return List.of(time);
  }

  /** Returns whether a unit needs more than the demand in that time, by this measure. */
  boolean countsUnits(ServiceTarget.Measure measure) {
    return measure == ServiceTarget.Measure.FILL_RATE && (!demand.isNormal() || isReviewedFlow());
  }

  /** Returns what service needs of a deciding stage's position. */
  public Need need(int stage, ServiceTarget.Measure measure) {
    if (!countsUnits(measure) || !isReviewedFlow()) {
      Distribution owed = demandDuring(unexcused(stage));
      return new Need(chance(stage), countsUnits(measure) ? demand.neededByAUnit(owed) : owed);
    }
    if (ordering.leadTimeSd(stage) > 0) {
      Distribution early = age(stage).get(0).demand();
      double review = ordering.review(stage);
      return new Need(
          1, shortInACycle(List.of(early), List.of(early.plus(demand.during(review))), review));
    }
    List<double[]> ages = ages(stage);
    return new Need(
        chance(stage),
        shortInACycle(
            ages.stream().map(age -> demand.during(age[0])).toList(),
            ages.stream().map(age -> demand.during(age[1])).toList(),
            length(ages)));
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
