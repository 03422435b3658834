package org.stockline.plot;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.stockline.internal.job.Parallel;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Mix;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;
import tech.tablesaw.plotly.components.Figure;

/**
 * Cost against service, for the best fixed policies and for a mix of two policies below them. It
 * illustrates the question that the paper leaves open: what form the optimal policy has (section
 * 9).
 */
final class MixPlot {
  /** The staircase of fixed policies is traced by solving at this many steps of the target. */
  private static final int TARGET_STEPS = 60;

  /**
   * The two policies of the mix may give the same service, so the range of targets also covers this
   * share of the distance from the target to 0 or to 1, whichever is nearer.
   */
  private static final double MIN_RANGE_SHARE = 0.2;

  /** A target must exceed 0, so the range starts no lower than this share of the given target. */
  private static final double MIN_TARGET_SHARE = 0.01;

  /** A target must be below 1, so the range ends at most halfway from this service to 1. */
  private static final double MAX_SERVICE = 1 - 1e-9;

  private MixPlot() {}

  static Figure of(Mix mix) {
    ServiceTarget target = mix.bestFixed().target();
    double leanService = mix.lean().service(target);
    double richService = mix.rich().service(target);
    List<Solution> staircase = staircase(mix.bestFixed(), leanService, richService);
    List<Double> services = staircase.stream().map(Solution::service).toList();
    List<Double> costs = staircase.stream().map(Solution::holdingCost).toList();
    return Style.figure(
            "Fixed policies, and the mix below them",
            Style.axis(target.measure() == ServiceTarget.Measure.PONI ? "PONI" : "Fill rate"),
            Style.costAxis("Holding cost", mix),
            Traces.line("Best fixed policy", services, costs, Style.BLUE)
                .set("mode", "lines+markers")
                .set("line.shape", "vh")
                .set("text", staircase.stream().map(step -> step.policy().toString()).toList()),
            Traces.lineWithMarkers(
                "Mixes of two",
                List.of(leanService, richService),
                List.of(mix.lean().holdingCost(), mix.rich().holdingCost()),
                Style.ORANGE),
            Traces.referenceLine(
                "Target",
                target.level(),
                Collections.min(costs),
                target.level(),
                Collections.max(costs),
                Style.GREY,
                "dot"),
            Traces.star(
                "Best mix", mix.richShare() < 1 ? target.level() : richService, mix.holdingCost()))
        .inPercent("xaxis")
        .inMoney("yaxis", Style.currency(mix));
  }

  /** Returns the best fixed policies, in order of service, for targets around the mix. */
  private static List<Solution> staircase(
      Solution bestFixed, double leanService, double richService) {
    ServiceTarget target = bestFixed.target();
    double level = target.level();
    double margin =
        Math.max(richService - leanService, MIN_RANGE_SHARE * Math.min(level, 1 - level)) / 2;
    double low = Math.max(Math.min(leanService, level) - margin, MIN_TARGET_SHARE * level);
    double high = Math.min(richService + margin, (1 + Math.min(richService, MAX_SERVICE)) / 2);
    List<Solution> solutions =
        Parallel.map(
            "Drawing the staircase",
            TARGET_STEPS + 1,
            i ->
                Solver.solveOneOfMany(
                    bestFixed.chain().view(),
                    target.withLevel(low + (high - low) * i / TARGET_STEPS)));
    return Stream.concat(solutions.stream(), Stream.of(bestFixed))
        .sorted(Comparator.comparingDouble(Solution::service))
        .toList();
  }
}
