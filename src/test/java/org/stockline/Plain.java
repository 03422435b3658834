package org.stockline;

import java.util.List;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** The model written as plainly as possible, with dense arrays and none of the library's code. */
public final class Plain {
  private final SerialChain chain;
  private final ServiceTarget target;
  private final int size;
  private final double[][] demands;
  private final double[] serviceDemand;
  private int deciding = -1;

  /** Works with counts below {@code size}, which must leave out no mass that matters. */
  public Plain(SerialChain chain, ServiceTarget target, int size) {
    this.chain = chain;
    this.target = target;
    this.size = size;
    demands =
        chain.stages().stream().map(stage -> demand(stage.leadTime())).toArray(double[][]::new);
    double left = -target.window();
    for (int j = chain.size() - 1; j >= 0 && deciding < 0; j--) {
      left += chain.stages().get(j).leadTime();
      if (left > 1e-9 * chain.totalLeadTime()) {
        deciding = j;
      }
    }
    double[] ahead = new double[size];
    List<Double> chances = chain.demand().sizeChances();
    for (int x = 1; x <= chances.size(); x++) {
      for (int i = 0; i < x; i++) {
        ahead[i] += chances.get(x - 1) * chain.demand().orderRate() / chain.demand().mean();
      }
    }
    serviceDemand =
        isPoni() ? demand(Math.max(0, left)) : convolve(ahead, demand(Math.max(0, left)));
  }

  private boolean isPoni() {
    return target.measure() == ServiceTarget.Measure.PONI;
  }

  /** Mixes the sums of 0, 1, 2, ... orders by their Poisson probabilities. */
  private double[] demand(double time) {
    double[] order = new double[size];
    for (int x = 1; x <= chain.demand().sizeChances().size(); x++) {
      order[x] = chain.demand().sizeChances().get(x - 1);
    }
    double mean = chain.demand().orderRate() * time;
    double[] total = new double[size];
    double[] sum = nothing();
    double chance = Math.exp(-mean);
    for (int n = 0; n < size; n++) {
      for (int x = 0; x < size; x++) {
        total[x] += chance * sum[x];
      }
      sum = convolve(order, sum);
      chance *= mean / (n + 1);
    }
    return total;
  }

  private double[] nothing() {
    double[] none = new double[size];
    none[0] = 1;
    return none;
  }

  private double[] convolve(double[] a, double[] b) {
    double[] sum = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; a[i] > 1e-22 && i + j < size; j++) {
        sum[i + j] += a[i] * b[j];
      }
    }
    return sum;
  }

  private double[] excess(double[] faced, int level) {
    double[] owed = new double[size];
    for (int x = 0; x < size; x++) {
      owed[Math.max(0, x - level)] += faced[x];
    }
    return owed;
  }

  private double cost(int stage, double[] faced, int level) {
    double onHand = 0;
    for (int x = 0; x < Math.min(level, size); x++) {
      onHand += (level - x) * faced[x];
    }
    return chain.stages().get(stage).holdingCost() * onHand;
  }

  private double service(double[] need, int echelonLevel) {
    double sum = 0;
    for (int x = 0; x < Math.min(size, echelonLevel + (isPoni() ? 1 : 0)); x++) {
      sum += need[x];
    }
    return deciding < 0 ? 1 : sum;
  }

  /** Returns the holding cost, the service and the customers' mean backorders. */
  public double[] evaluate(Policy policy) {
    double[] owed = nothing();
    double cost = 0;
    double service = 1;
    for (int j = 0; j < chain.size(); j++) {
      if (j == deciding) {
        service = service(convolve(owed, serviceDemand), policy.echelonLevels().get(j));
      }
      double[] faced = convolve(owed, demands[j]);
      cost += cost(j, faced, policy.localLevels().get(j));
      owed = excess(faced, policy.localLevels().get(j));
    }
    double backorders = 0;
    for (int x = 0; x < size; x++) {
      backorders += x * owed[x];
    }
    return new double[] {cost, service, backorders};
  }

  /** Returns the least cost of all feasible policies with at most this total stock. */
  public double optimum(int mostStock) {
    return search(0, nothing(), nothing(), 0, mostStock);
  }

  private double search(
      int stage, double[] owed, double[] needSoFar, int stockSinceDeciding, int left) {
    double[] need = stage == deciding ? convolve(owed, serviceDemand) : needSoFar;
    double[] faced = convolve(owed, demands[stage]);
    double best = Double.POSITIVE_INFINITY;
    for (int level = 0; level <= left; level++) {
      int counted = stage >= deciding ? stockSinceDeciding + level : 0;
      if (stage + 1 < chain.size()) {
        best =
            Math.min(
                best,
                cost(stage, faced, level)
                    + search(stage + 1, excess(faced, level), need, counted, left - level));
      } else if (service(need, counted) >= target.level()) {
        return cost(stage, faced, level);
      }
    }
    return best;
  }
}
