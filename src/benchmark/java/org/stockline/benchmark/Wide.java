package org.stockline.benchmark;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Problem;

/** Times fast movers: the best of five solves each, or of fewer once they have taken 3 s. */
final class Wide {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  private Wide() {}

  static void report() {
    for (int sd : new int[] {900, 1500, 2500}) {
      row(
          "3 stages, lumpy, sd " + sd,
          three(Demand.ofMeanAndVariance(3800, sd * (double) sd)),
          TARGET,
          1e-4);
    }
    row("3 stages, lumpy, sd 900", three(Demand.ofMeanAndVariance(3800, 900 * 900)), TARGET, 0);
    for (int times : new int[] {1, 10}) {
      row(
          "3 stages, normal, sd " + 900 * times,
          three(Demand.normal(3800.0 * times, 900.0 * times)),
          TARGET,
          1e-4);
    }
    row(
        "10 stages, lumpy, mean 14000, sd 3500",
        ten(Demand.ofMeanAndVariance(14_000, 3500 * 3500)),
        TARGET,
        1e-4);
    double[] upTo200 = DoubleStream.generate(() -> 1 / 200.0).limit(200).toArray();
    row(
        "3 stages with options, lumpy, sd 900",
        withOptions(three(Demand.ofMeanAndVariance(3800, 900 * 900))),
        TARGET,
        1e-4);
    row(
        "3 stages with options, normal, sd 900",
        withOptions(three(Demand.normal(3800, 900))),
        TARGET,
        1e-4);
    row(
        "3 stages with options, orders of 1 to 200",
        withOptions(three(Demand.compoundPoisson(38, upTo200))),
        TARGET,
        1e-4);
    Problem largest = Stockline.testProblems(256, 1e6).get(0);
    row("256 stages, Poisson, mean 1000000", largest.chain(), largest.target(), 1e-4);
  }

  private static SerialChain three(Demand demand) {
    return SerialChain.of(demand).stage("A", 3, 0.5).stage("B", 0.7, 0.57).stage("C", 0.3, 0.68);
  }

  private static SerialChain withOptions(SerialChain three) {
    return three
        .withBatch("A", 4800)
        .withBatch("B", 480)
        .withReviewInterval("A", 1)
        .withReviewInterval("B", 0.25)
        .withLeadTimeSd("B", 0.3)
        .withLeadTimeSd("C", 0.1);
  }

  private static SerialChain ten(Demand demand) {
    SerialChain chain = SerialChain.of(demand);
    for (int j = 1; j <= 10; j++) {
      chain = chain.stage("Stage " + j, 2, j / 10.0);
    }
    return chain;
  }

  private static void row(String name, SerialChain chain, ServiceTarget target, double tolerance) {
    double best = Double.POSITIVE_INFINITY;
    double gap = 0;
    long begun = System.nanoTime();
    for (int i = 0; i < 5 && System.nanoTime() - begun < 3e9; i++) {
      long start = System.nanoTime();
      gap =
          Settings.defaults()
              .withTolerance(tolerance)
              .run(() -> Stockline.solve(chain, target))
              .gap();
      best = Math.min(best, (System.nanoTime() - start) / 1e6);
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %,.0f ms | %.4f%% |%n",
        name,
        tolerance == 0 ? "a full proof" : "0.01%",
        best,
        100 * gap);
  }
}
