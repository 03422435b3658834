package org.stockline.evaluation.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.Histogram;
import org.stockline.probability.demand.LaplaceInversion;

/**
 * The recursion of {@link OrderingBacklog} on histograms, for demand that is too wide to count unit
 * by unit. Each stage has cells of its own width, which cover only the values that can still matter
 * downstream. So a narrow stage stays exact behind a wide one.
 *
 * <p>A cell that is several units wide misplaces the values in it, by up to a distance that is
 * called its <em>blur</em>. To bound the error in service, the recursion is run again with all the
 * levels raised by more than the blur, and again with them lowered. If the two services differ by
 * too much, it starts over with finer cells. docs/why/wide-demand.md has the details.
 */
final class WideEvaluation {
  /**
   * The numbers of cells in a histogram, which are tried in turn until the service is accurate
   * enough. Each has a quarter of the blur of the one before, and takes at least four times as
   * long.
   */
  private static final int[] CELLS = {1 << 15, 1 << 17, 1 << 19};

  /**
   * The check raises and lowers the levels by this many times their blur. A larger multiple is a
   * safer test, but calls for finer cells more often.
   */
  private static final int PROBE_CELLS = 3;

  /**
   * If the services at the raised and the lowered levels differ by no more than this, the service
   * between them is accurate to 0.1 of a percentage point.
   */
  private static final double MOST_CHANGE = 1.2e-3;

  /**
   * A histogram reaches this factor past the largest value that can affect the result, since blur
   * may move values across that limit. A longer reach makes the cells wider.
   */
  private static final double HEADROOM = 1.02;

  /**
   * A policy is aimed past its target by this share of the allowed failure, so that rounding noise
   * cannot make it miss.
   */
  private static final double OVERSHOOT = 1e-4;

  /**
   * In the search for a last level that meets the target, the units added grow by this factor until
   * they are enough. A larger factor takes fewer runs of the recursion, but ends with wider cells.
   */
  private static final int RAISE_GROWTH = 4;

  /**
   * Where the service cannot be worked out, the error advises moving the levels by this many of the
   * larger units that demand is counted in. That puts them beyond the blur of a jump in
   * probability.
   */
  private static final long STEP_CLEAR_UNITS = 10;

  private final ChainView chain;
  private final Exposure exposure;
  private final ServiceTarget.Measure measure;
  private final int[] batches;
  private final Map<Integer, LaplaceInversion> demands = new HashMap<>();
  private final Map<Integer, LaplaceInversion> needs = new HashMap<>();

  /**
   * A stage that decides service, with the probability that it does. Service then fails if the
   * shortfall of its position, plus the stock that a customer needs, exceeds its echelon level.
   */
  private record Decision(double chance, Histogram shortfall, Histogram need, double level) {}

  /**
   * The result of one run of the recursion: the stages that decide service and, for each stage, the
   * largest blur of any histogram at it or after it.
   */
  private record Walk(List<Decision> decisions, List<Integer> blurs) {
    /** Returns the service if the last stage's local level were lower by this many units. */
    double service(double lowered) {
      double failure = 0;
      for (Decision each : decisions) {
        failure +=
            each.chance * each.shortfall.mean(x -> each.need.above(each.level - lowered - x));
      }
      return Math.max(0, 1 - failure);
    }
  }

  /** A policy, and its service to 0.1 of a percentage point. */
  record Checked(Policy policy, double service) {}

  WideEvaluation(ChainView chain, Exposure exposure, ServiceTarget.Measure measure) {
    this.chain = chain;
    this.exposure = exposure;
    this.measure = measure;
    batches = IntStream.rangeClosed(0, chain.size()).map(chain.ordering()::batch).toArray();
  }

  /** Returns each stage's averages. */
  List<StageAverages> stocks(Policy policy) {
    double[] levels = levels(policy);
    double[] shortfallLimits = shortfallLimits(levels, chain.size(), j -> 0.0);
    List<StageAverages> stocks = new ArrayList<>();
    Shortfall shortfall = Shortfall.ofFirst(batches[0]);
    for (int j = 0; j < chain.size(); j++) {
      Job.advance(j / (double) chain.size());
      shortfall = pass(j, shortfall, levels, shortfallLimits, CELLS[0]);
      stocks.add(StageAverages.of(chain, j, shortfall.onHand(), shortfall.backorders()));
    }
    return stocks;
  }

  /**
   * Returns a policy's service to 0.1 of a percentage point, or refuses if even the finest cells
   * cannot give that.
   */
  double service(Policy policy) {
    return checkedService(policy, () -> false)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the service of local levels "
                        + policy.localLevels()
                        + " cannot be worked out to 0.1 of a point, since demand is too wide to count unit by unit, and its probabilities jump right at one of the levels; move the levels by "
                        + Text.count(STEP_CLEAR_UNITS * chain.countingUnit())
                        + " or more, use Stockline.simulate, or count demand in a larger unit, such as cases or pallets"));
  }

  /**
   * Returns the policy with its last local level set to just meet the target.
   *
   * @param isHurried is asked before the finest cells are tried, which take most of the time. If it
   *     returns true they are skipped, and the level is raised until coarser cells confirm the
   *     service
   */
  Checked meeting(Policy policy, ServiceTarget target, BooleanSupplier isHurried) {
    double aim = target.level() + OVERSHOOT * Math.min(target.level(), 1 - target.level());
    int enough = PROBE_CELLS * chain.countingUnit();
    Walk walk = walk(levels(raised(policy, enough)), CELLS[0]);
    while (walk.service(0) < aim) {
      enough *= RAISE_GROWTH;
      walk = walk(levels(raised(policy, enough)), CELLS[0]);
    }
    int raise = leastRaise(policy, walk, enough, aim);
    // If service jumps near this level, the check fails. Raise the level until it is past the jump.
    for (int step = Math.max(1, walk.blurs.get(0)); ; step *= 2) {
      Policy found = raised(policy, raise);
      double service = checkedService(found, isHurried).orElse(0);
      if (target.isMetBy(service)) {
        return new Checked(found, service);
      }
      raise += step;
    }
  }

  /**
   * Returns the fewest units to add to the last level to reach a service, which may be a negative
   * number. The walk must be that of the policy with {@code enough} units added, which is known to
   * reach it.
   */
  private int leastRaise(Policy policy, Walk walk, int enough, double service) {
    int lowestAllowed =
        IntStream.range(0, chain.size())
            .map(j -> batches[j] - 1 - policy.echelonLevels().get(j))
            .max()
            .orElseThrow();
    return Bisection.least(lowestAllowed, enough, raise -> walk.service(enough - raise) >= service);
  }

  private static Policy raised(Policy policy, int by) {
    int last = policy.localLevels().size() - 1;
    return policy.withLevel(last, policy.localLevels().get(last) + by);
  }

  /**
   * Returns the service from the coarsest cells that are accurate enough, or nothing if none are.
   */
  private OptionalDouble checkedService(Policy policy, BooleanSupplier isHurried) {
    double[] levels = levels(policy);
    for (int cells : CELLS) {
      if (cells == CELLS[CELLS.length - 1] && isHurried.getAsBoolean()) {
        break;
      }
      Walk walk = walk(levels, cells);
      if (walk.blurs.get(0) == 0
          || Math.abs(probe(levels, walk, 1, cells) - probe(levels, walk, -1, cells))
              <= MOST_CHANGE) {
        return OptionalDouble.of(walk.service(0));
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Returns the service with each echelon level raised (sign 1) or lowered (sign -1) by a multiple
   * of its blur.
   */
  private double probe(double[] levels, Walk walk, int sign, int cells) {
    double[] moved = new double[levels.length];
    Arrays.setAll(moved, j -> levels[j] + (double) sign * PROBE_CELLS * walk.blurs.get(j));
    return walk(moved, cells).service(0);
  }

  private Walk walk(double[] levels, int cells) {
    int last = exposure.lastDeciding();
    double[] shortfallLimits =
        shortfallLimits(
            levels,
            Math.max(0, last),
            j -> j <= last && exposure.decides(j) ? levels[j] - need(j).lowest() : 0);
    List<Decision> decisions = new ArrayList<>();
    int[] blurs = new int[levels.length];
    Shortfall shortfall = Shortfall.ofFirst(batches[0]);
    for (int j = 0; j <= last; j++) {
      int stage = j;
      if (exposure.decides(j)) {
        Histogram ownShortfall = shortfall.upTo(shortfallLimits[j], cells, 1);
        Histogram needed =
            histogram(need(j), () -> exposure.need(stage, measure).units(), levels[j], cells);
        decisions.add(
            new Decision(exposure.ages().chanceOfDeciding(j), ownShortfall, needed, levels[j]));
        blurs[j] = Math.max(ownShortfall.blur(), needed.blur());
      }
      if (j < last) {
        shortfall = pass(j, shortfall, levels, shortfallLimits, cells);
        blurs[j] = Math.max(blurs[j], shortfall.faced().blur());
      }
    }
    // An echelon level is set against the demand of its own stage and of all after it.
    for (int j = last - 1; j >= 0; j--) {
      blurs[j] = Math.max(blurs[j], blurs[j + 1]);
    }
    return new Walk(decisions, Arrays.stream(blurs).boxed().toList());
  }

  /** Adds a stage's own demand to its shortfall, and returns the shortfall of the next. */
  private Shortfall pass(
      int j, Shortfall shortfall, double[] levels, double[] shortfallLimits, int cells) {
    Job.poll();
    double level = levels[j] - levels[j + 1];
    Histogram own =
        histogram(demand(j), () -> exposure.demand(j), level + shortfallLimits[j + 1], cells);
    return new Shortfall(
        shortfall.upTo(shortfallLimits[j], cells, own.width()).plus(own),
        level,
        batches[j + 1],
        level > 0 || chain.demand().law().canBeNegative());
  }

  /**
   * Returns, for each stage up to {@code end}, the largest shortfall that its histogram must tell
   * apart. With any larger one, that stage and all after it are empty and service fails.
   *
   * @param largestServed the largest shortfall with which a stage can still give service
   */
  private double[] shortfallLimits(double[] levels, int end, IntFunction<Double> largestServed) {
    double[] shortfallLimits = new double[end + 1];
    double largest = 0;
    for (int j = end; j >= 0; j--) {
      largest = j == end ? 0 : largest + levels[j] - levels[j + 1] - demand(j).lowest();
      largest = Math.max(0, Math.max(largest, largestServed.apply(j)));
      shortfallLimits[j] = Math.ceil(HEADROOM * largest) + 1;
    }
    return shortfallLimits;
  }

  private static Histogram histogram(
      LaplaceInversion wide, Supplier<Distribution> listed, double limit, int cells) {
    return wide.isBetterListed(cells)
        ? Histogram.of(listed.get())
        : wide.upTo(HEADROOM * limit + 1, cells);
  }

  private LaplaceInversion demand(int stage) {
    return demands.computeIfAbsent(stage, j -> new LaplaceInversion(exposure.ages().age(j), false));
  }

  private LaplaceInversion need(int stage) {
    return needs.computeIfAbsent(
        stage,
        j ->
            new LaplaceInversion(
                exposure.ages().timeLeft(j), exposure.needsMoreThanIsOwed(measure)));
  }

  /** Returns the echelon levels, and a last one of 0 for the customer. */
  private static double[] levels(Policy policy) {
    return Arrays.copyOf(
        policy.echelonLevels().stream().mapToDouble(level -> level).toArray(),
        policy.echelonLevels().size() + 1);
  }
}
