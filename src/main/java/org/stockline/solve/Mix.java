package org.stockline.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.exact.MixingBound;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.ChainView;
import org.stockline.model.Coarsening;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/**
 * Two base-stock policies, each run for its share of the time in long stretches, that together just
 * meet a target. A single policy usually passes its target, as stock comes in whole units, and pays
 * for the excess. Immutable.
 */
public final class Mix extends DescribedResult {
  /** A cost this close to the bound, relatively, meets it. */
  private static final double TIE = 1e-8;

  private final Solution fixed;
  private final Evaluation rich;
  private final Evaluation lean;
  private final double share;
  private final double bound;

  /** The unit that the two policies were found in. Above 1, the bound is only an estimate. */
  private final int unit;

  /** Looks for a mix that beats the best single policy. */
  Mix(Solution fixed) {
    this.fixed = fixed;
    ChainView chain = fixed.chain().view();
    ServiceTarget target = fixed.target();
    int unit =
        Math.max(
            chain.countingUnit(),
            Coarsening.toBoundAllPolicies(
                chain.demand().highest(chain.totalLeadTime()), chain.size()));
    this.unit = unit;
    MixingBound sides = MixingBound.of(new Instance(chain.inUnitsOf(unit), target));
    Function<@Nullable Policy, Evaluation> evaluated =
        policy ->
            policy == null
                ? fixed.evaluation()
                : Evaluation.of(ChainFigures.of(chain, chain.scaled(policy, unit), target));
    Evaluation above = evaluated.apply(sides.rich());
    Evaluation below = evaluated.apply(sides.lean());
    double richShareNeeded =
        (target.level() - below.service(target)) / (above.service(target) - below.service(target));
    boolean pays =
        richShareNeeded > 0
            && richShareNeeded < 1
            && richShareNeeded * above.holdingCost() + (1 - richShareNeeded) * below.holdingCost()
                < fixed.holdingCost();
    rich = pays ? above : fixed.evaluation();
    lean = pays ? below : rich;
    share = pays ? richShareNeeded : 1;
    bound = Math.min(sides.bound(), holdingCost());
  }

  /** Returns the policy that passes the target. */
  public Evaluation rich() {
    return rich;
  }

  /** Returns the policy that misses it; the same as {@link #rich} if no mix pays. */
  public Evaluation lean() {
    return lean;
  }

  /**
   * Returns the share of the time for the rich policy, at which the average service just meets the
   * target. The lean one has the rest.
   */
  public double richShare() {
    return share;
  }

  /** Returns the average cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return share * rich.holdingCost() + (1 - share) * lean.holdingCost();
  }

  /** Returns a cost that no policy of any form is below, if it meets the target on average. */
  public double lowerBound() {
    return bound;
  }

  /** Returns whether the cost meets the bound, so that no policy of any form is cheaper. */
  public boolean isOptimal() {
    return unit == 1 && holdingCost() - bound <= TIE * holdingCost();
  }

  /** Returns the best single base-stock policy, to compare with. */
  public Solution bestFixed() {
    return fixed;
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(
            fixed.outcome(),
            saved ->
                saved
                    .stageLists(List.of(fixed.chain().view()))
                    .add(
                        Tables.of("", List.of(this))
                            .flag("optimal", Mix::isOptimal)
                            .cost("lower_bound", Mix::lowerBound)))
        .withSaved(saved -> SolutionInputs.addOutcomes(saved, List.of(fixed.outcome())));
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        fixed.notes(),
        Notes.when(
            unit > 1,
            "The mix is found in units of " + Text.count(unit) + ", so its bound is an estimate."));
  }

  /**
   * Columns: policy, local_levels, share, holding_cost, service. The last row is the best fixed
   * policy.
   */
  @Override
  public Table toTable() {
    record Line(String name, Evaluation policy, double share) {}
    List<Line> lines =
        new ArrayList<>(
            share < 1
                ? List.of(new Line("rich", rich, share), new Line("lean", lean, 1 - share))
                : List.of());
    lines.add(new Line("best fixed", fixed.evaluation(), share < 1 ? Double.NaN : 1));
    return Tables.of("Mix", lines)
        .alternatives()
        .text("policy", Line::name)
        .localLevels(line -> line.policy.policy().localLevels())
        .share("share", Line::share)
        .cost("holding_cost", line -> line.policy.holdingCost())
        .share("service", line -> line.policy.service(fixed.target()))
        .build();
  }

  @Override
  public String toString() {
    UnitSystem units = fixed.chain().view().units();
    return (share < 1
            ? "A mix costs "
                + units.cost(holdingCost())
                + ", which is "
                + Text.percent(1 - holdingCost() / fixed.holdingCost())
                + " less than the best fixed policy"
            : "No mix was found to beat the best fixed policy, at " + units.cost(holdingCost()))
        + (isOptimal()
            ? ". No policy of any form is cheaper"
            : ". That does not meet the bound on every form of policy, "
                + units.money(bound)
                + ", so a cheaper one may exist");
  }
}
