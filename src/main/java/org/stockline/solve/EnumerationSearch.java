package org.stockline.solve;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.stockline.engine.paper.Enumeration;
import org.stockline.engine.paper.PartialAllocation;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/** The working of the paper's enumeration: the best policy for each total, and what it took. */
public final class EnumerationSearch extends DescribedResult {
  private final Solution solution;
  private final List<Total> totals;

  /**
   * The search of one total.
   *
   * @param totalStock the total
   * @param policy the cheapest feasible way found to share it out
   * @param holdingCost that policy's cost
   * @param evaluated how many policies were evaluated; all of them are feasible
   * @param finished false if the time limit cut this total short
   */
  public record Total(
      int totalStock, Policy policy, double holdingCost, long evaluated, boolean finished) {
    /**
     * Returns the number of ways to share out the total, feasible or not: the binomial coefficient
     * (s_T + J - 1) over s_T.
     */
    public BigInteger allocations() {
      BigInteger ways = BigInteger.ONE;
      for (long j = 1; j < policy.localLevels().size(); j++) {
        ways = ways.multiply(BigInteger.valueOf(totalStock + j)).divide(BigInteger.valueOf(j));
      }
      return ways;
    }
  }

  /** Runs the enumeration. */
  EnumerationSearch(TimedSearch search) {
    Enumeration enumeration = new Enumeration(search.instance, search.incumbent);
    solution = search.attempt(Method.ENUMERATION, enumeration::run);
    totals =
        enumeration.totals().stream()
            .map(
                each ->
                    new Total(
                        each.total(),
                        each.policy(),
                        each.cost(),
                        each.evaluated(),
                        each.finished()))
            .toList();
  }

  /** Returns the answer. */
  public Solution solution() {
    return solution;
  }

  /** Returns the search of each total between the bounds, in rising order. */
  public List<Total> totals() {
    return totals;
  }

  /** Returns how many policies were evaluated in all. */
  public long evaluated() {
    return totals.stream().mapToLong(Total::evaluated).sum();
  }

  /**
   * Returns the dynamic bound of equation (8): the most that the next stage can hold, feasibly.
   *
   * @param totalStock the total to share out
   * @param upstreamLevels the local levels of the stages before it; none, for the first stage
   */
  public int dynamicBound(int totalStock, int... upstreamLevels) {
    Instance instance = new Instance(solution.chain().view(), solution.target());
    int stage = upstreamLevels.length;
    if (stage > instance.stages - 2) {
      throw new IllegalArgumentException(
          "upstream levels "
              + Arrays.toString(upstreamLevels)
              + " leave no stage to bound, as the last takes what is left; give fewer than "
              + (instance.stages - 1));
    }
    int[] local = Arrays.copyOf(upstreamLevels, instance.stages);
    long left = totalStock - Arrays.stream(upstreamLevels).asLongStream().sum();
    local[instance.stages - 1] = (int) Math.max(0, left);
    Policy restAtLast = Policy.local(local);
    if (left < 0
        || !instance.target.isMetBy(
            instance.evaluator.service(restAtLast, instance.target.measure()))) {
      throw Checks.bad(
          "total stock",
          totalStock,
          "cannot meet the target after upstream levels "
              + Arrays.toString(upstreamLevels)
              + "; raise it or lower them");
    }
    PartialAllocation allocation = new PartialAllocation(instance, /* largestTotal= */ 0);
    allocation.start(totalStock);
    for (int k = 0; k < stage; k++) {
      allocation.set(k, upstreamLevels[k]);
    }
    return allocation.dynamicBound(stage);
  }

  /** Columns: total_stock, local_levels, holding_cost, evaluated, allocations, finished. */
  @Override
  public Table toTable() {
    return Tables.of("Enumeration", totals)
        .alternatives()
        .integer("total_stock", Total::totalStock)
        .localLevels(total -> total.policy().localLevels())
        .cost("holding_cost", Total::holdingCost)
        .large("evaluated", Total::evaluated)
        .number("allocations", total -> total.allocations().doubleValue())
        .flag("finished", Total::finished)
        .build();
  }

  @Override
  public List<String> notes() {
    return solution.notes();
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(List.of(solution.outcome()));
  }

  @Override
  public String toString() {
    return solution + ". Policies evaluated: " + Text.count(evaluated());
  }
}
