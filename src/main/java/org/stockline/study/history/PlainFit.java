package org.stockline.study.history;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.forecast.Drift;
import org.stockline.engine.forecast.OrderSizes;
import org.stockline.internal.text.Notes;
import org.stockline.probability.demand.DemandProcess;

/** One steady demand, fitted to the sales of one item. A user meets it as {@code DemandFit}. */
public final class PlainFit {
  private static final double SIGNIFICANCE = 0.05;

  /**
   * The observed order sizes are used as they are if the variance that they imply is within this
   * share of the observed one.
   */
  private static final double VARIANCE_TOLERANCE = 0.15;

  public final SalesView history;
  public final Periods periods;

  /** The mean and the sample variance of the units per period. */
  public final double mean;

  public final double variance;

  /** Fits one item's history, which is already cut into periods. */
  public PlainFit(SalesView history, Periods periods) {
    this.history = history;
    this.periods = periods;
    mean = StatUtils.mean(periods.totals);
    variance = StatUtils.variance(periods.totals, mean);
    if (mean == 0) {
      throw history.noSales();
    }
  }

  /** Fits a history that must have one item, and a whole period. */
  public static PlainFit of(SalesView history) {
    history.checkOneItem("Stockline.solve(chain, target, history)");
    return new PlainFit(history, new Periods(history, 1));
  }

  public double varianceToMean() {
    return variance / mean;
  }

  /** Returns the two-sided p-value of the dispersion test for Poisson demand. */
  public double pValue() {
    if (periods.totals.length == 1) {
      return 1;
    }
    double half = (periods.totals.length - 1) / 2.0;
    double statistic = half * varianceToMean();
    return Math.min(
        1,
        2
            * Math.min(
                Gamma.regularizedGammaP(half, statistic),
                Gamma.regularizedGammaQ(half, statistic)));
  }

  public boolean isPoissonBelievable() {
    return pValue() >= SIGNIFICANCE;
  }

  public DemandProcess poisson() {
    return DemandProcess.poisson(mean)
        .described(periods.scale, Notes.join(history.notes(), driftNotes()));
  }

  /** Returns the fitted demand, with notes for a plan. {@code DemandFit.demand} states the rule. */
  public DemandProcess demand() {
    return fitted().described(periods.scale, notes(outlier().forPlans()));
  }

  /** Returns the same demand without its notes, which take time to find. */
  public DemandProcess bareDemand() {
    return fitted().described(periods.scale, List.of());
  }

  private DemandProcess fitted() {
    OrderSizes sizes = orderSizes();
    if (sizes != null && explainsVariance(sizes)) {
      return sizes.observed(periods.totals.length);
    }
    if (variance <= mean || (isPoissonBelievable() && (sizes == null || sizes.largest() <= 1))) {
      return DemandProcess.poisson(mean);
    }
    if (sizes == null) {
      return DemandProcess.ofMeanAndVariance(mean, variance);
    }
    return sizes.stretched(mean, varianceToMean());
  }

  private @Nullable OrderSizes orderSizes() {
    return history.sales().kind == Sales.Kind.ORDER_LINES
        ? new OrderSizes(periods.quantities)
        : null;
  }

  private boolean explainsVariance(OrderSizes sizes) {
    return !hasFractions()
        && Math.abs(sizes.varianceToMean() / varianceToMean() - 1) <= VARIANCE_TOLERANCE;
  }

  private List<String> driftNotes() {
    return Drift.find(periods.totals, periods.withRows, periods.seasons()).stream()
        .map(
            drift ->
                drift.description()
                    + " Plan with fit.forecast(horizon) or Stockline.solveForecast, which follow that.")
        .toList();
  }

  private boolean hasFractions() {
    return !history.sales().whole
        && Arrays.stream(periods.quantities).anyMatch(units -> units % 1 != 0);
  }

  private OutlierNote outlier() {
    return new OutlierNote(
        history.sales(),
        periods,
        sold -> {
          double rate = StatUtils.mean(sold);
          return DemandProcess.normal(rate, Math.sqrt(Math.max(rate, StatUtils.variance(sold))));
        });
  }

  public List<String> notes() {
    return notes(outlier().inFull());
  }

  private List<String> notes(List<String> onOutlier) {
    return Notes.join(
        history.notes(),
        driftNotes(),
        onOutlier,
        Notes.when(
            periods.totals.length == 1,
            "A single period cannot show how sales vary, so the spread is a guess. Use a longer history."),
        Notes.when(variance < mean && !isPoissonBelievable(), Notes.STEADIER_THAN_POISSON),
        Notes.when(
            hasFractions(),
            "Some quantities are fractions. They count in full, but stock is planned in whole units."));
  }
}
