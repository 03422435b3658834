package org.stockline;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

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
}
