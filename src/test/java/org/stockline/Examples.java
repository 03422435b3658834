package org.stockline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Catalog;
import org.stockline.study.Comparison;
import org.stockline.study.SalesHistory;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Sales;
import org.stockline.study.history.SalesView;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;

/** Chains that several tests share, and seeded random ones. */
public final class Examples {
  public static final String HOSTILE_NAME = "<b>R&D</b> </script> 'β'";

  private Examples() {}

  public static SerialChain chain(Demand demand, double[] leadTimes, double[] holdingCosts) {
    SerialChain chain = SerialChain.of(demand);
    for (int j = 0; j < leadTimes.length; j++) {
      chain = chain.stage("S" + (j + 1), leadTimes[j], holdingCosts[j]);
    }
    return chain;
  }

  public static SerialChain twoStages() {
    return SerialChain.of(Demand.poisson(16)).stage("Plant", 0.5, 0.25).stage("Store", 0.5, 1);
  }

  public static Assembly bike() {
    return Assembly.of(Demand.poisson(4), "Bike", 0.5, 4)
        .component("Frame", "Bike", 3, 1)
        .component("Motor", "Bike", 1, 2);
  }

  /** A warehouse, a region with two shops, and a web shop. */
  public static Network shops() {
    return Network.of("Hamburg", 4, 0.4)
        .site("North", "Hamburg", 1, 0.5)
        .store("Oslo", "North", 0.5, 1, Demand.poisson(3))
        .store("Bergen", "North", 1, 0.9, Demand.ofMeanAndVariance(2, 5))
        .store("Web", "Hamburg", 0, 0.4, Demand.poisson(1.5));
  }

  /** Returns a warehouse with a lead-time demand of about this mean, and stores that all differ. */
  public static Network warehouse(int stores, double mean, double lumpiest) {
    Random random = new Random(stores);
    Network network = Network.of("W", 5, 1);
    for (int i = 0; i < stores; i++) {
      double rate = (0.5 + random.nextDouble()) * mean / 5 / stores;
      network =
          network.store(
              "S" + i,
              "W",
              0.5 + random.nextDouble(),
              1.2 + random.nextDouble(),
              Demand.ofMeanAndVariance(rate, rate * (1 + (lumpiest - 1) * random.nextDouble())));
    }
    return network;
  }

  /**
   * Returns a tree with so many sites that supply others. It has lumpy demand, zero lead times,
   * zero and falling costs, and each option, now and then.
   */
  public static Network randomNetwork(Random random, int suppliers, int stores, double rate) {
    Network network = Network.of("0", leadTime(random), holdingCost(random));
    for (int j = 1; j < suppliers + stores; j++) {
      // The first stores go one to each supplier, from the last up, so that none is left with no
      // demand.
      int supplier =
          j < suppliers
              ? random.nextInt(j)
              : j < 2 * suppliers - 1 ? 2 * suppliers - 1 - j : random.nextInt(suppliers);
      network =
          network.site(
              "" + j,
              "" + supplier,
              leadTime(random),
              holdingCost(random) + (j < suppliers ? 0 : 0.2));
    }
    boolean lumpy = random.nextBoolean();
    for (String store : network.stores()) {
      double mean = rate * (0.2 + random.nextDouble());
      network =
          network.withDemand(
              store,
              Demand.ofMeanAndVariance(mean, mean * (lumpy ? 1 + random.nextInt(3) / 2.0 : 1)));
    }
    if (random.nextBoolean()) {
      return network;
    }
    for (int j = 0; j < suppliers + stores; j++) {
      double leadTime = network.view().stages().get(j).leadTime();
      // Intervals nest, since a later site's is never longer.
      network =
          network
              .withLeadTimeSd("" + j, random.nextInt(4) == 0 ? leadTime / 3 : 0)
              .withReviewInterval(
                  "" + j,
                  random.nextInt(3) > 0
                      ? 0
                      : j == 0 ? 1 : j < suppliers || random.nextBoolean() ? 0.5 : 0.25);
    }
    return network.withBatch("0", random.nextBoolean() ? 1 : 2 + random.nextInt(3));
  }

  private static double leadTime(Random random) {
    return random.nextInt(6) == 0 ? 0 : (1 + random.nextInt(4)) / 4.0;
  }

  private static double holdingCost(Random random) {
    return random.nextInt(10) == 0 ? 0 : random.nextDouble();
  }

  public static Demand demand(Random random, double mean) {
    return switch (random.nextInt(6)) {
      case 0 -> Demand.compoundPoisson(mean / 1.6, 0.8, 0, 0, 0.2);
      case 1 -> Demand.compoundPoisson(mean / 2, 0, 1);
      default -> Demand.poisson(mean);
    };
  }

  /** Has zero lead times, and zero, equal and falling holding costs, now and then. */
  public static SerialChain randomChain(Random random, int stages, Demand demand) {
    double[] leadTimes = new double[stages];
    double[] costs = new double[stages];
    boolean rising = random.nextInt(3) > 0;
    for (int j = 0; j < stages; j++) {
      leadTimes[j] = random.nextInt(6) == 0 ? 0 : (1 + random.nextInt(19)) / (10.0 * stages);
      costs[j] =
          (rising && j > 0 ? costs[j - 1] : 0)
              + (random.nextInt(6) == 0 ? 0 : Math.pow(random.nextDouble(), 2));
    }
    costs[stages - 1] += 0.01;
    return chain(demand, leadTimes, costs);
  }

  public static ServiceTarget randomTarget(Random random, SerialChain chain) {
    double level =
        random.nextInt(5) == 0
            ? 0.05 + 0.7 * random.nextDouble()
            : 1 - Math.exp(-1.5 - 5 * random.nextDouble());
    double window =
        switch (random.nextInt(6)) {
          case 0 -> chain.stages().get(chain.size() - 1).leadTime();
          case 1, 2 -> 1.05 * random.nextDouble() * chain.totalLeadTime();
          default -> 0;
        };
    return (random.nextBoolean() ? ServiceTarget.fillRate(level) : ServiceTarget.poni(level))
        .within(window);
  }

  public static Policy randomPolicy(Random random, int stages, int most) {
    return Policy.local(random.ints(stages, 0, most + 1).toArray());
  }

  /** Returns the least cost of all feasible policies up to a total, by evaluating each. */
  public static double exhaustive(SerialChain chain, ServiceTarget target, int[] floors, int most) {
    return policies(floors, most)
        .map(policy -> Stockline.evaluate(chain, policy))
        .filter(exact -> exact.service(target) >= target.level())
        .mapToDouble(Evaluation::holdingCost)
        .min()
        .orElseThrow();
  }

  /** Returns every policy whose echelon levels lie from these floors up to a total. */
  public static Stream<Policy> policies(int[] floors, int most) {
    Stream<int[]> levels = Stream.of(new int[0]);
    for (int floor : floors) {
      levels =
          levels.flatMap(
              known ->
                  IntStream.rangeClosed(floor, known.length == 0 ? most : known[known.length - 1])
                      .mapToObj(
                          level ->
                              IntStream.concat(Arrays.stream(known), IntStream.of(level))
                                  .toArray()));
    }
    return levels.map(Policy::echelon);
  }

  /**
   * Returns the columns with which a result's saved file starts: all of its own. A comparison's
   * factors are the exception, since released files have them further on, among the inputs.
   */
  public static List<String> firstSavedColumns(Result result) {
    List<String> own = result.toTable().columnNames();
    return result instanceof Comparison ? own.subList(0, own.indexOf("demand_rate")) : own;
  }

  /** Returns a catalog of these items, with a row for each of their stages. */
  public static Catalog catalog(List<ItemSpec> items) {
    return Catalog.of(CatalogContents.of(items));
  }

  /**
   * Returns the history of totals in periods that are numbered from 1, by the name of each item.
   */
  public static SalesHistory totals(Map<String, int[]> items) {
    StringColumn names = StringColumn.create("item");
    IntColumn periods = IntColumn.create("period");
    IntColumn quantities = IntColumn.create("quantity");
    items.forEach(
        (item, sold) -> {
          for (int t = 0; t < sold.length; t++) {
            names.append(item);
            periods.append(t + 1);
            quantities.append(sold[t]);
          }
        });
    Sales sales =
        new Sales(
            new Sales.Calendar(
                Sales.Kind.NUMBERED_TOTALS,
                periods.asList().stream().map(Long::valueOf).distinct().sorted().toList(),
                null,
                false),
            List.copyOf(items.keySet()),
            names.asList().stream().mapToInt(List.copyOf(items.keySet())::indexOf).toArray(),
            periods.asIntArray(),
            quantities.asDoubleArray(),
            Sales.Stores.NONE,
            "",
            List.of());
    return SalesHistory.of(
        SalesView.of(
            sales,
            () -> {
              throw new IllegalArgumentException("the history has no prices");
            },
            sales.first(),
            sales.last()));
  }
}
