package org.stockline.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.forecast.Drift;
import org.stockline.engine.forecast.OrderSizes;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.study.history.OutlierNote;
import org.stockline.study.history.Periods;
import org.stockline.study.history.Sales;
import tech.tablesaw.api.Table;

/**
 * Demand fitted to a sales history. Its unit of time is one period of the fit.
 *
 * <p>For n periods of Poisson demand, (n - 1) times the variance-to-mean ratio is about chi-squared
 * with n - 1 degrees of freedom. That is the dispersion test; it is rough with few sales.
 */
public final class DemandFit extends DescribedResult {
  private static final double SIGNIFICANCE = 0.05;
  private static final int MOST_BINS = 40;

  /** The bins reach at least this far into each tail of Poisson demand. */
  private static final double TAIL_SHOWN = 0.001;

  /**
   * The observed order sizes are used as they are if the variance that they imply is within this
   * share of the observed one.
   */
  private static final double VARIANCE_TOLERANCE = 0.15;

  private final SalesHistory history;
  private final Periods periods;
  private final double mean;
  private final double variance;

  /** Fits one item's history, which is already cut into periods. */
  DemandFit(SalesHistory history, Periods periods) {
    this.history = history;
    this.periods = periods;
    mean = StatUtils.mean(periods.totals);
    variance = StatUtils.variance(periods.totals, mean);
    if (mean == 0) {
      throw history.noSales();
    }
  }

  /**
   * Fits demand, in the history's own periods if the interval is null.
   *
   * @hidden
   */
  @Internal
  public static DemandFit of(SalesHistory history, @Nullable Interval interval) {
    SalesHistory counted = interval == null ? history : history.by(interval);
    counted.checkOneItem("Stockline.solve(chain, target, history)");
    return new DemandFit(counted, counted.periods(1));
  }

  /** Returns the unit of time: "day", "week", "month" or "period". */
  public String period() {
    return periods.name;
  }

  /** Returns the number of periods, those without sales included. */
  public int periodCount() {
    return periods.totals.length;
  }

  /** Returns the mean units per period. */
  public double rate() {
    return mean;
  }

  /** Returns the sample variance of the units per period over their mean; 1 for Poisson demand. */
  public double varianceToMean() {
    return variance / mean;
  }

  /** Returns the dispersion test's two-sided p-value. */
  public double pValue() {
    if (periodCount() == 1) {
      return 1;
    }
    double half = (periodCount() - 1) / 2.0;
    double statistic = half * varianceToMean();
    return Math.min(
        1,
        2
            * Math.min(
                Gamma.regularizedGammaP(half, statistic),
                Gamma.regularizedGammaQ(half, statistic)));
  }

  /** Returns whether the dispersion test accepts Poisson demand at the 5% level. */
  public boolean isPoissonBelievable() {
    return pValue() >= SIGNIFICANCE;
  }

  /** Returns Poisson demand at the observed rate, believable or not. */
  public Demand poisson() {
    return Demand.of(
        DemandProcess.poisson(mean)
            .described(periods.scale, Notes.join(history.notes(), driftNotes())));
  }

  /**
   * Returns the plain fit, which suits steady sales. It has the observed rate, and the observed
   * variance except that Poisson demand stands in where the sales are steadier than it, or where it
   * is believable and no order is known to be for several units.
   *
   * <p>Order lines keep their order rate and sizes if those explain the variance to within 15%. If
   * not, the sizes are stretched and the order rate adjusted until they do. Totals get geometric
   * order sizes.
   */
  public Demand demand() {
    return Demand.of(fitted().described(periods.scale, notes(outlier().forPlans())));
  }

  /** Returns the same demand without its notes, which take time to find. */
  DemandProcess bareDemand() {
    return fitted().described(periods.scale, List.of());
  }

  /**
   * Returns the demand to plan with now, which follows a drift, a trend or a season, and has its
   * own error in its spread. {@code Stockline.forecast} shows how it is reached.
   *
   * @param horizon how far ahead the plan must provide, in periods: the chain's total lead time,
   *     plus its longest review interval
   */
  public Demand forecast(double horizon) {
    return Forecast.of(history, horizon).demand();
  }

  private DemandProcess fitted() {
    OrderSizes sizes = orderSizes();
    if (sizes != null && explainsVariance(sizes)) {
      return sizes.observed(periodCount());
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
    return history.sales.kind == Sales.Kind.ORDER_LINES ? new OrderSizes(periods.quantities) : null;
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
    return !history.sales.whole
        && Arrays.stream(periods.quantities).anyMatch(units -> units % 1 != 0);
  }

  @Override
  public String inputs() {
    return history.inWords();
  }

  @Override
  public List<String> notes() {
    return notes(outlier().inFull());
  }

  private OutlierNote outlier() {
    return new OutlierNote(
        history.sales,
        periods,
        sold -> {
          double rate = StatUtils.mean(sold);
          return DemandProcess.normal(rate, Math.sqrt(Math.max(rate, StatUtils.variance(sold))));
        });
  }

  private List<String> notes(List<String> onOutlier) {
    return Notes.join(
        history.notes(),
        driftNotes(),
        onOutlier,
        Notes.when(
            periodCount() == 1,
            "A single period cannot show how sales vary, so the spread is a guess. Use a longer history."),
        Notes.when(variance < mean && !isPoissonBelievable(), Notes.STEADIER_THAN_POISSON),
        Notes.when(
            hasFractions(),
            "Some quantities are fractions. They count in full, but stock is planned in whole units."));
  }

  /**
   * The share of periods by units sold, in at most 40 bins. Columns: units_from, units_to,
   * observed, poisson, fitted.
   */
  public Table frequencyTable() {
    int unit = SerialChain.of(demand()).stage("One period", 1, 1).view().countingUnit();
    IntToDoubleFunction poisson = atMost(poisson().process(), 1);
    IntToDoubleFunction fitted = atMost(demand().process(), unit);
    Distribution usual = poisson().during(1);
    int least = (int) Math.min(StatUtils.min(periods.totals), usual.quantile(TAIL_SHOWN));
    int most = (int) Math.max(StatUtils.max(periods.totals), usual.quantile(1 - TAIL_SHOWN));
    int width = (most - least) / MOST_BINS + 1;
    double[] observed = new double[(most - least) / width + 1];
    for (double total : periods.totals) {
      observed[((int) total - least) / width] += 1.0 / periodCount();
    }
    IntUnaryOperator end = bin -> least + (bin + 1) * width - 1;
    return Tables.indexed("Units per " + period(), observed.length)
        .integer("units_from", bin -> least + bin * width)
        .integer("units_to", end::applyAsInt)
        .share("observed", bin -> observed[bin])
        .share(
            "poisson",
            bin ->
                poisson.applyAsDouble(end.applyAsInt(bin))
                    - poisson.applyAsDouble(end.applyAsInt(bin - 1)))
        .share(
            "fitted",
            bin ->
                fitted.applyAsDouble(end.applyAsInt(bin))
                    - fitted.applyAsDouble(end.applyAsInt(bin - 1)))
        .report(dimension -> "");
  }

  private static IntToDoubleFunction atMost(DemandProcess demand, int unit) {
    Distribution sold = demand.inUnitsOf(unit).during(1);
    return units -> sold.atMost(Math.floorDiv(units, unit));
  }

  /**
   * Columns: period, periods, periods_without_sales, rate, variance_to_mean, p_value,
   * poisson_believable.
   */
  @Override
  public Table toTable() {
    return Tables.of("Demand fit", List.of(this))
        .text("period", DemandFit::period)
        .integer("periods", DemandFit::periodCount)
        .integer(
            "periods_without_sales",
            fit -> (int) Arrays.stream(periods.totals).filter(total -> total == 0).count())
        .number("rate", DemandFit::rate)
        .number("variance_to_mean", DemandFit::varianceToMean)
        .number("p_value", DemandFit::pValue)
        .flag("poisson_believable", DemandFit::isPoissonBelievable)
        .build();
  }

  @Override
  protected Description description() {
    return Description.ofStudy(saved -> saved.text("inputs", inputs()));
  }

  @Override
  public String toString() {
    String verdict =
        isPoissonBelievable()
            ? "Poisson demand is believable"
            : variance > mean
                ? "too lumpy for Poisson demand"
                : "steadier than Poisson demand, so a Poisson plan is cautious";
    return Text.about(mean)
        + " units a "
        + period()
        + ", with variance "
        + Text.about(varianceToMean())
        + " times the mean: "
        + verdict
        + (periods.rowsLeftOut == 0
            ? ""
            : " (leaving out "
                + Text.count(periods.rowsLeftOut, "row")
                + " in an incomplete "
                + period()
                + ")");
  }
}
