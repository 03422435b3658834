package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.List;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.job.Job;
import org.stockline.probability.Distribution;

/**
 * The rule of Shang and Song (2003). With F the distribution of demand from stage j on, the
 * backorder-cost optimum's echelon level lies between F's quantiles at (b + h_{j-1}) / (b + h_J)
 * and at (b + h_{j-1}) / (b + h_j). The rule takes their average, rounded down. It chooses b and
 * sets the last stage as BCH does.
 */
public final class NewsvendorRule {
  private NewsvendorRule() {}

  public static void run(Instance instance, Trials trials) {
    double b = BackorderCostHeuristic.penalty(instance);
    int last = instance.stages - 1;
    int[] lower = new int[instance.stages];
    int[] upper = new int[instance.stages];
    int[] average = new int[instance.stages];
    for (int j = 0; j <= last; j++) {
      Job.poll();
      Distribution demand =
          instance.chain.demand().during(instance.demands.leadTime(j, instance.stages));
      double before = b + instance.holding(j - 1);
      lower[j] = Math.max(0, demand.quantile(Math.min(1, before / (b + instance.holding(last)))));
      upper[j] = Math.max(0, demand.quantile(Math.min(1, before / (b + instance.holding(j)))));
      average[j] = Math.min((lower[j] + upper[j]) / 2, j == 0 ? Integer.MAX_VALUE : average[j - 1]);
    }
    BackorderCostHeuristic.finishAtLastStage(
        instance,
        trials,
        "Newsvendor",
        List.of(
            Trials.Step.of(instance, "Lower bounds " + Arrays.toString(lower), lower),
            Trials.Step.of(instance, "Upper bounds " + Arrays.toString(upper), upper),
            Trials.Step.of(instance, "Their average " + Arrays.toString(average), average)));
  }
}
