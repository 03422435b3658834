package org.stockline.evaluation;

import java.util.List;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Question;
import tech.tablesaw.api.Table;

/**
 * The distribution of how long a demanded unit waits. P(wait &le; w) is the fill rate within w. It
 * can jump where w equals a sum of trailing lead times, and reaches 1 at the total lead time plus
 * the first review interval. Where a lead time varies, it is known only up to the lead times after
 * that stage.
 */
public final class WaitDistribution implements Question.Answer {
  private static final int TABLE_STEPS = 200;

  private final Evaluation evaluation;

  WaitDistribution(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  private double longest() {
    return evaluation.chain().totalLeadTime() + evaluation.chain().ordering().review(0);
  }

  /** Returns P(wait &le; w). */
  public double atMost(double w) {
    return evaluation.fillRateWithin(w);
  }

  /** Returns the mean wait. */
  public double mean() {
    return evaluation.meanWait();
  }

  /** Returns the shortest window that a share p of units meet, to 1e-9 of the total lead time. */
  public double quantile(double p) {
    Checks.probability(p);
    return Job.run(
        "Finding a quantile of the wait",
        () -> {
          double low = 0;
          double high = atMost(0) >= p ? 0 : longest();
          for (int i = 0; i < 32 && high > 0; i++) {
            Job.advance(i / 32.0);
            double middle = (low + high) / 2;
            if (atMost(middle) >= p) {
              high = middle;
            } else {
              low = middle;
            }
          }
          return high;
        });
  }

  /** Columns: wait, cumulative. The waits divide the total lead time into 200 equal steps. */
  @Override
  public Table toTable() {
    double total = longest();
    int count = total > 0 ? TABLE_STEPS + 1 : 1;
    List<Double> shares =
        Parallel.map("Tabulating the wait", count, i -> atMost(total * i / TABLE_STEPS));
    return Tables.indexed("Wait", count)
        .number("wait", i -> total * i / TABLE_STEPS)
        .number("cumulative", shares::get)
        .build();
  }

  /**
   * Returns what this answers.
   *
   * @hidden
   */
  @Internal
  @Override
  public Question question() {
    return evaluation.question();
  }

  @Override
  public String toString() {
    return Text.percent(atMost(0))
        + " of units do not wait; the mean wait is "
        + evaluation.chain().units().span(mean());
  }
}
