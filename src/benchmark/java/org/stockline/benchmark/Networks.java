package org.stockline.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Plan;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.ItemSpec;

/**
 * Times distribution trees: the median of the later half of 20 solves, or of fewer once they have
 * taken 6 s.
 */
final class Networks {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final double WAREHOUSE_LEAD_TIME = 10;

  private Networks() {}

  static void report() {
    each("100 stores", tree(0, 100, 1000, 1), 0);
    each("50 lumpy stores", tree(0, 50, 1000, 8), 0);
    each("5 regions of 20 stores", tree(5, 100, 1000, 1), 0);
    overall("20 stores", tree(0, 20, 1000, 1), 0);
    overall("100 stores", tree(0, 100, 1000, 1), 1e-3);
    each("1,000 stores", tree(0, 1000, 1000, 1), 1e-3);
    overall("1,000 stores", tree(0, 1000, 1000, 1), 1e-3);
    each("100 stores, a demand of 100,000", tree(0, 100, 100_000, 1), 1e-3);
    overall("100 stores, a demand of 100,000", tree(0, 100, 100_000, 1), 1e-3);
    each("2 stores, a demand of 100,000", tree(0, 2, 100_000, 1), 1e-3);
    each("100 stores, late pallets and weekly trucks", withOptions(tree(0, 100, 1000, 1)), 0);
    overall("50 lumpy stores", tree(0, 50, 1000, 8), 0);
    each("5 regions of 20 lumpy stores", tree(5, 100, 1000, 8), 0);
    overall("5 regions of 20 stores", tree(5, 100, 1000, 1), 0);
    each("20 lumpy stores, a demand of 100,000", tree(0, 20, 100_000, 8), 1e-3);
    each("50 lumpy stores, a demand of 100,000", tree(0, 50, 100_000, 8), 1e-3);
    each("4 tiers, 24 stores", fourTiers(), 1e-3);
    overall("1,000 identical stores", identical(1000), 1e-3);
  }

  /** Prints one shared search under a short time limit, which is the first work of its JVM. */
  static void hurried() {
    Catalog catalog =
        Catalog.of(
            CatalogContents.of(
                IntStream.range(0, 10)
                    .mapToObj(
                        i ->
                            ItemSpec.of("Item " + i, tree(0, 20, 2000 + 400 * i, 8).view(), TARGET))
                    .toList()));
    long start = System.nanoTime();
    Plan plan =
        Settings.defaults()
            .withTimeLimit(Duration.ofSeconds(2))
            .run(() -> Stockline.solveOverall(catalog, TARGET));
    System.out.printf(
        Locale.ROOT,
        "| 10 items in 20 lumpy stores with one target, under a limit of 2 s | %.1f s, with a gap of %.1f%% |%n",
        (System.nanoTime() - start) / 1e9,
        100 * (1 - plan.lowerBound() / plan.holdingCost()));
  }

  /** Returns the tree that Stockpyl searches too. */
  private static Network small() {
    Network network = Network.of("Warehouse", 4, 1);
    for (String store : List.of("A", "B", "C")) {
      network = network.store(store, "Warehouse", 1, 2, Demand.poisson(4));
    }
    return network;
  }

  /** Prints our optimum of the small tree, and the exact figures of Stockpyl's levels. */
  static void beside(String theirTime, int warehouse, int store) {
    Timing ours = Timing.of(() -> Stockline.solve(small(), TARGET));
    compared(
        "Stockline",
        String.format(Locale.ROOT, "%.1f ms", ours.millis),
        ours.solution.evaluation());
    compared(
        "Stockpyl",
        theirTime,
        Stockline.evaluate(
            small(), Map.of("Warehouse", warehouse, "A", store, "B", store, "C", store)));
  }

  private static void compared(String name, String time, Evaluation found) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d and %d | %.2f | %.1f%% |%n",
        name,
        time,
        found.localLevels().get("Warehouse"),
        found.localLevels().get("A"),
        found.holdingCost(),
        100 * found.fillRate());
  }

  /**
   * Returns a seeded tree whose stores differ in demand, lead time and cost.
   *
   * @param demand the mean demand in the warehouse's lead time
   * @param lumpiest the highest ratio of a store's variance to its mean
   */
  static Network tree(int regions, int stores, double demand, double lumpiest) {
    Random random = new Random(stores);
    double[] sizes = random.doubles(stores).map(draw -> Math.pow(10, draw)).toArray();
    double scale = demand / WAREHOUSE_LEAD_TIME / Arrays.stream(sizes).sum();
    Network network = Network.of("Warehouse", WAREHOUSE_LEAD_TIME, 1);
    for (int i = 0; i < regions; i++) {
      network =
          network.site(
              "Region " + i, "Warehouse", 2 + random.nextInt(3), 1.1 + 0.3 * random.nextDouble());
    }
    for (int i = 0; i < stores; i++) {
      double mean = scale * sizes[i];
      network =
          network.store(
              "Store " + i,
              regions == 0 ? "Warehouse" : "Region " + i % regions,
              1 + 2 * random.nextDouble(),
              1.5 + random.nextDouble(),
              Demand.ofMeanAndVariance(mean, mean * (1 + (lumpiest - 1) * random.nextDouble())));
    }
    return network;
  }

  private static Network identical(int stores) {
    Network network = Network.of("Warehouse", 5, 1);
    for (int i = 0; i < stores; i++) {
      network = network.store("Store " + i, "Warehouse", 1, 2, Demand.poisson(200.0 / stores));
    }
    return network;
  }

  private static Network fourTiers() {
    Network network =
        Network.of("Warehouse", WAREHOUSE_LEAD_TIME, 1)
            .site("Country 0", "Warehouse", 3, 1.1)
            .site("Country 1", "Warehouse", 2, 1.1);
    for (int i = 0; i < 4; i++) {
      network = network.site("Region " + i, "Country " + i % 2, 2, 1.3);
    }
    for (int i = 0; i < 24; i++) {
      network =
          network.store(
              "Store " + i, "Region " + i % 4, 1 + i % 3, 2, Demand.poisson(1.3 + i / 4.0));
    }
    return network;
  }

  private static Network withOptions(Network plain) {
    Network network = plain.withBatch("Warehouse", 480).withLeadTimeSd("Warehouse", 2);
    for (String store : plain.stores()) {
      network = network.withReviewInterval(store, 7);
    }
    return network;
  }

  private static void each(String name, Network network, double tolerance) {
    row(name + " | at every store", tolerance, () -> Stockline.solve(network, TARGET));
  }

  private static void overall(String name, Network network, double tolerance) {
    row(name + " | over all units", tolerance, () -> Stockline.solveOverall(network, TARGET));
  }

  private static void row(String name, double tolerance, Supplier<Solution> solve) {
    Timing timing = Timing.of(() -> Settings.defaults().withTolerance(tolerance).run(solve));
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %,.0f ms | %s |%n",
        name,
        tolerance == 0 ? "a full proof" : "0.1%",
        timing.millis,
        timing.solution.isOptimal()
            ? "proven"
            : String.format(Locale.ROOT, "%.3f%%", 100 * timing.solution.gap()));
  }

  private record Timing(double millis, Solution solution) {
    static Timing of(Supplier<Solution> solve) {
      List<Timing> runs = new ArrayList<>();
      long begun = System.nanoTime();
      while (runs.size() < 20 && System.nanoTime() - begun < 6e9) {
        long start = System.nanoTime();
        Solution solution = solve.get();
        runs.add(new Timing((System.nanoTime() - start) / 1e6, solution));
      }
      List<Timing> warm =
          runs.stream()
              .skip(runs.size() / 2)
              .sorted(Comparator.comparingDouble(Timing::millis))
              .toList();
      return warm.get(warm.size() / 2);
    }
  }
}
