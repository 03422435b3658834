package org.stockline.plot;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.stockline.internal.Parallel;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Mix;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;
import tech.tablesaw.plotly.components.Figure;

/** The picture of the paper's open question. */
final class MixPlot {
  private static final int TARGETS = 60;

  private MixPlot() {}

  static Figure of(Mix mix) {
    Solution fixed = mix.bestFixed();
    ServiceTarget target = fixed.target();
    double lean = mix.lean().service(target);
    double rich = mix.rich().service(target);
    double margin = Math.max(rich - lean, 0.2 * Math.min(target.level(), 1 - target.level()));
    double low = Math.max(Math.min(lean, target.level()) - margin / 2, target.level() / 100);
    double high = Math.min(rich + margin / 2, (1 + Math.min(rich, 1 - 1e-9)) / 2);
    List<Solution> steps =
        Stream.concat(
                Parallel.map(
                    "Drawing the staircase",
                    TARGETS + 1,
                    i ->
                        Solver.solveOneOfMany(
                            fixed.chain(), target.withLevel(low + (high - low) * i / TARGETS)))
                    .stream(),
                Stream.of(fixed))
            .sorted(Comparator.comparingDouble(Solution::service))
            .toList();
    List<Double> services = steps.stream().map(Solution::service).toList();
    List<Double> costs = steps.stream().map(Solution::holdingCost).toList();
    return Style.figure(
        "Fixed policies, and the mix below them",
        Style.axis(target.measure() == ServiceTarget.Measure.PONI ? "PONI" : "Fill rate"),
        Style.axis("Holding cost", mix),
        List.of(
            Series.line("Best fixed policy", services, costs, Style.BLUE)
                .set("mode", "lines+markers")
                .set("line.shape", "vh")
                .set("text", steps.stream().map(step -> step.policy().toString()).toList()),
            Series.dottedLine(
                "Mixes of two",
                List.of(lean, rich),
                List.of(mix.lean().holdingCost(), mix.rich().holdingCost()),
                Style.ORANGE),
            Series.guide(
                "Target",
                target.level(),
                Collections.min(costs),
                target.level(),
                Collections.max(costs),
                Style.GREY,
                "dot"),
            Series.star(
                "Best mix", mix.richShare() < 1 ? target.level() : rich, mix.holdingCost())));
  }
}
