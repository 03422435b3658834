package org.stockline.evaluation;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.stockline.evaluation.chain.DeliveryWindow;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.evaluation.chain.PlannedBackorders;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/**
 * The distribution of how long a demanded unit waits. P(wait &le; w) is the fill rate within w. It
 * can jump where w equals a sum of trailing lead times, and reaches 1 at the total lead time plus
 * the first review interval. Where a lead time varies, it is known only up to the lead times after
 * that stage, and with a reorder point below -1 only at 0.
 */
public final class WaitDistribution extends DescribedResult {
  private static final int TABLE_STEPS = 200;

  /** Halving the longest wait this often finds a quantile to better than 1e-9 of it. */
  private static final int HALVINGS = 32;

  private final ChainView chain;
  private final Policy policy;
  private final double mean;
  private final PolicyFigures figures;

  /** Why only the shorter waits are known, or nothing if all are. */
  private final String obstacle;

  /**
   * The longest possible wait or, with such an obstacle, the longest whose probability is known.
   */
  private final double longest;

  WaitDistribution(PolicyFigures figures, double mean) {
    chain = figures.chain("waitDistribution");
    policy = figures.policy();
    this.mean = mean;
    this.figures = figures;
    int stage = chain.size() - 1;
    double after = 0;
    for (; stage >= 0 && chain.ordering().leadTimeSd(stage) == 0; stage--) {
      after += chain.leadTime(stage);
    }
    if (PlannedBackorders.firstStage(chain, policy).isPresent()) {
      obstacle = "Some customers wait for a batch to fill";
      longest = 0;
    } else {
      obstacle = stage < 0 ? "" : "The lead time of " + Text.quote(chain.name(stage)) + " varies";
      longest = stage < 0 ? chain.totalLeadTime() + chain.ordering().review(0) : after;
    }
  }

  /** Returns P(wait &le; w). */
  public double atMost(double w) {
    if (Checks.notNegative("wait", w) > longest + DeliveryWindow.ROUNDING * chain.totalLeadTime()
        && !obstacle.isEmpty()) {
      throw Checks.bad("wait", w, "is out of reach. " + whyLimited());
    }
    return fillRates().applyAsDouble(w);
  }

  /** Returns the fill rate as a function of the window. Calls of it share their work. */
  private DoubleUnaryOperator fillRates() {
    Evaluator evaluator = new Evaluator(chain, 0);
    return window -> evaluator.within(window).service(policy, ServiceTarget.Measure.FILL_RATE);
  }

  private String whyLimited() {
    return obstacle
        + ", so a formula gives only "
        + (longest == 0
            ? "the mean wait and the share of units that do not wait"
            : "the waits up to "
                + Text.brief(longest, RoundingMode.FLOOR)
                + ", the lead times after it")
        + ". Stockline.simulate, with SimulationOptions.withWindow, gives the share within any wait.";
  }

  /**
   * Refuses if no wait above 0 is within reach, so that there is no curve to draw.
   *
   * @hidden
   */
  @Internal
  public void checkCurve() {
    if (!obstacle.isEmpty() && longest == 0) {
      throw new IllegalArgumentException("there is no curve of waits to draw. " + whyLimited());
    }
  }

  @Override
  public List<String> notes() {
    return Notes.join(chain.notes(), Notes.when(!obstacle.isEmpty(), whyLimited()));
  }

  /** Returns the mean wait. */
  public double mean() {
    return mean;
  }

  /** Returns the shortest window that a share p of units meet, to 1e-9 of the total lead time. */
  public double quantile(double p) {
    Checks.probability(p);
    DoubleUnaryOperator within = fillRates();
    return Job.run(
        "Finding a quantile of the wait",
        () -> {
          if (!obstacle.isEmpty() && within.applyAsDouble(longest) < p) {
            throw Checks.bad(
                "probability",
                p,
                "is past the "
                    + Text.percent(atMost(longest))
                    + " of units whose wait is known. "
                    + whyLimited());
          }
          double low = 0;
          double high = within.applyAsDouble(0) >= p ? 0 : longest;
          for (int i = 0; i < HALVINGS && high > 0; i++) {
            Job.advance(i / (double) HALVINGS);
            double middle = (low + high) / 2;
            if (within.applyAsDouble(middle) >= p) {
              high = middle;
            } else {
              low = middle;
            }
          }
          return high;
        });
  }

  /** Columns: wait, cumulative. The waits go in 200 equal steps to the longest that is known. */
  @Override
  public Table toTable() {
    DoubleUnaryOperator within = fillRates();
    int count = longest > 0 ? TABLE_STEPS + 1 : 1;
    List<Double> shares =
        Parallel.map(
            "Tabulating the wait", count, i -> within.applyAsDouble(longest * i / TABLE_STEPS));
    return Tables.indexed("Wait", count)
        .time("wait", i -> longest * i / TABLE_STEPS)
        .share("cumulative", shares::get)
        .build();
  }

  @Override
  protected Description description() {
    return figures.describeDerived();
  }

  @Override
  public String toString() {
    return Text.percent(atMost(0))
        + " of units do not wait; the mean wait is "
        + chain.units().span(mean());
  }
}
