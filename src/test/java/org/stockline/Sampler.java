package org.stockline;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.stockline.model.Demand;
import org.stockline.model.Ordering;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.demand.DemandProcess;

/**
 * Estimates service and cost by drawing each stage's time and demand at random. It builds no
 * distribution, so demand of any width takes it the same time.
 */
public final class Sampler {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Law law;
  private final SerialChain chain;

  /**
   * A demand, with what it takes to draw from it.
   *
   * @param sizes the chance of each order size; empty for geometric sizes and for normal demand
   */
  public record Law(Demand demand, Map<Integer, Double> sizes) {
    public static Law poisson(double rate) {
      return new Law(Demand.poisson(rate), Map.of(1, 1.0));
    }

    public static Law orders(double rate, Map<Integer, Double> sizes) {
      Map<Double, Double> weights = new TreeMap<>();
      sizes.forEach((size, chance) -> weights.put((double) size, chance));
      return new Law(Demand.of(DemandProcess.ofOrders(rate, weights)), new TreeMap<>(sizes));
    }

    public static Law geometric(double mean, double variance) {
      return new Law(Demand.ofMeanAndVariance(mean, variance), Map.of());
    }

    public static Law normal(double mean, double sd) {
      return new Law(Demand.normal(mean, sd), Map.of());
    }
  }

  /** Two means, each with its standard error. */
  public record Sample(double service, double serviceError, double cost, double costError) {}

  public Sampler(Law law, SerialChain chain) {
    this.law = law;
    this.chain = chain;
  }

  public Sample sample(Policy policy, ServiceTarget target, int draws) {
    int stages = chain.size();
    Ordering ordering = chain.view().ordering();
    int[] levels = policy.echelonLevels().stream().mapToInt(level -> level).toArray();
    double[] ages = new double[stages];
    double[] sums = new double[4];
    for (int i = 0; i < draws; i++) {
      double onTheWay = 0;
      for (int j = 0; j < stages; j++) {
        ages[j] = age(j);
        onTheWay += ages[j];
      }
      double position = levels[0] - random.nextInt(ordering.batch(0));
      double late = 0;
      double cost = 0;
      for (int j = 0; j < stages; j++) {
        double unexcused = onTheWay - target.window();
        onTheWay = j == stages - 1 ? 0 : onTheWay - ages[j];
        if (unexcused > 1e-12 && onTheWay - target.window() <= 1e-12) {
          late = late(position, unexcused, target.measure());
        }
        double net = position - demand(ages[j]);
        int next = j + 1 < stages ? levels[j + 1] : 0;
        int batch = ordering.batch(j + 1);
        double kept = net > next ? batch * Math.ceil((net - next) / batch) : 0;
        // What arrives after the next stage's review waits for the one that follows.
        double waiting =
            ordering.leadTimeSd(j) > 0 && ordering.review(j + 1) > 0
                ? law.demand.mean() * random.nextDouble() * ordering.review(j + 1)
                : 0;
        cost += (kept + waiting) * chain.stages().get(j).holdingCost();
        position = net - kept;
      }
      sums[0] += late;
      sums[1] += late * late;
      sums[2] += cost;
      sums[3] += cost * cost;
    }
    return new Sample(
        1 - sums[0] / draws,
        error(sums[0], sums[1], draws),
        sums[2] / draws,
        error(sums[2], sums[3], draws));
  }

  /** Never 0, since a rare event may not have been drawn. */
  private static double error(double sum, double squares, int draws) {
    return Math.sqrt(Math.max(0, squares - sum * sum / draws) + 1) / draws;
  }

  private double age(int stage) {
    Ordering ordering = chain.view().ordering();
    double mean = chain.stages().get(stage).leadTime();
    double sd = ordering.leadTimeSd(stage);
    double review = ordering.review(stage);
    double next = sd > 0 ? 0 : ordering.review(stage + 1);
    return (sd == 0 ? mean : gamma(mean * mean / (sd * sd)) * sd * sd / mean)
        + (next == 0
            ? random.nextDouble() * review
            : next * random.nextInt((int) Math.rint(review / next)));
  }

  /** Returns 1 if this position is too low for the demand in this time, and else 0. */
  private double late(double position, double time, ServiceTarget.Measure measure) {
    Demand demand = law.demand;
    boolean byUnit = measure == ServiceTarget.Measure.FILL_RATE;
    double owed = demand(time);
    if (byUnit && demand.isNormal() && chain.view().ordering().review(chain.size() - 1) > 0) {
      // The textbooks count how fast backorders grow, which by Ito's formula has a term for the
      // density at the position.
      double z = (position - demand.mean() * time) / Math.sqrt(demand.variance() * time);
      double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI * demand.variance() * time);
      return (owed > position ? 1 : 0) + demand.variance() * density / (2 * demand.mean());
    }
    return owed + (byUnit && !demand.isNormal() ? placeInItsOrder() : 0) > position ? 1 : 0;
  }

  private double placeInItsOrder() {
    double meanSize = law.demand.mean() / law.demand.orderRate();
    if (law.sizes.isEmpty()) {
      return 1 + Math.floor(random.nextExponential() / -Math.log1p(-1 / meanSize));
    }
    double left = random.nextDouble() * meanSize;
    for (Map.Entry<Integer, Double> size : law.sizes.entrySet()) {
      left -= size.getKey() * size.getValue();
      if (left < 0) {
        return 1 + random.nextInt(size.getKey());
      }
    }
    return 1;
  }

  private double demand(double time) {
    Demand demand = law.demand;
    if (demand.isNormal()) {
      return Math.rint(
          demand.mean() * time + Math.sqrt(demand.variance() * time) * random.nextGaussian());
    }
    double orders = demand.orderRate() * time;
    if (law.sizes.isEmpty()) {
      // The units past each order's first are negative binomial.
      double count = poisson(orders);
      double extra = demand.mean() / demand.orderRate() - 1;
      return count == 0 ? 0 : count + poisson(gamma(count) * extra);
    }
    double units = 0;
    for (Map.Entry<Integer, Double> size : law.sizes.entrySet()) {
      units += size.getKey() * poisson(orders * size.getValue());
    }
    return units;
  }

  /** By inversion, or for a large mean by the normal law with its skew corrected. */
  private double poisson(double mean) {
    if (mean > 100) {
      double z = random.nextGaussian();
      return Math.rint(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
    }
    int count = 0;
    double chance = Math.exp(-mean);
    for (double left = random.nextDouble() - chance; left > 0 && chance > 0; left -= chance) {
      chance *= mean / ++count;
    }
    return count;
  }

  /** The method of Marsaglia and Tsang (2000). */
  private double gamma(double shape) {
    if (shape < 1) {
      return gamma(shape + 1) * Math.pow(random.nextDouble(), 1 / shape);
    }
    double d = shape - 1 / 3.0;
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + z / Math.sqrt(9 * d);
      double v = root * root * root;
      if (v > 0 && -random.nextExponential() < z * z / 2 + d - d * v + d * Math.log(v)) {
        return d * v;
      }
    }
  }
}
