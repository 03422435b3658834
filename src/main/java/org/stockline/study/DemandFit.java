package org.stockline.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.study.history.Periods;
import org.stockline.study.history.PlainFit;
import org.stockline.study.history.SalesForecast;
import org.stockline.study.history.SalesView;
import tech.tablesaw.api.Table;

/**
 * Demand fitted to a sales history. Its unit of time is one period of the fit.
 *
 * <p>For n periods of Poisson demand, (n - 1) times the variance-to-mean ratio is about chi-squared
 * with n - 1 degrees of freedom. That is the dispersion test; it is rough with few sales.
 */
public final class DemandFit extends DescribedResult {
  private static final int MOST_BINS = 40;

  /** The bins reach at least this far into each tail of Poisson demand. */
  private static final double TAIL_SHOWN = 0.001;

  private final PlainFit fit;
  private final Periods periods;

  private DemandFit(PlainFit fit) {
    this.fit = fit;
    periods = fit.periods;
  }

  /**
   * Fits a history's only item, in the history's own periods.
   *
   * @hidden
   */
  @Internal
  public static DemandFit of(SalesView history) {
    return new DemandFit(PlainFit.of(history));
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
    return fit.mean;
  }

  /** Returns the sample variance of the units per period over their mean; 1 for Poisson demand. */
  public double varianceToMean() {
    return fit.varianceToMean();
  }

  /** Returns the dispersion test's two-sided p-value. */
  public double pValue() {
    return fit.pValue();
  }

  /** Returns whether the dispersion test accepts Poisson demand at the 5% level. */
  public boolean isPoissonBelievable() {
    return fit.isPoissonBelievable();
  }

  /** Returns Poisson demand at the observed rate, believable or not. */
  public Demand poisson() {
    return Demand.of(fit.poisson());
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
    return Demand.of(fit.demand());
  }

  /**
   * Returns the demand to plan with now, which follows a drift, a trend or a season, and has its
   * own error in its spread. {@code Stockline.forecast} shows how it is reached.
   *
   * @param horizon how far ahead the plan must provide, in periods: the chain's total lead time,
   *     plus its longest review interval
   */
  public Demand forecast(double horizon) {
    return Demand.of(SalesForecast.of(fit.history, horizon).demand());
  }

  @Override
  public String inputs() {
    return fit.history.inWords();
  }

  @Override
  public List<String> notes() {
    return fit.notes();
  }

  /**
   * The share of periods by units sold, in at most 40 bins. Columns: units_from, units_to,
   * observed, poisson, fitted.
   */
  public Table frequencyTable() {
    int unit = SerialChain.of(demand()).stage("One period", 1, 1).view().countingUnit();

    Distribution usual = poisson().during(1);
    int least = (int) Math.min(StatUtils.min(periods.totals), usual.quantile(TAIL_SHOWN));
    int most = (int) Math.max(StatUtils.max(periods.totals), usual.quantile(1 - TAIL_SHOWN));
    int width = (most - least) / MOST_BINS + 1;
    double[] observed = new double[(most - least) / width + 1];
    for (double total : periods.totals) {
      observed[((int) total - least) / width] += 1.0 / periodCount();
    }
    IntUnaryOperator end = bin -> least + (bin + 1) * width - 1;
    IntToDoubleFunction poisson = upToEnd(end, fit.poisson(), 1);
    IntToDoubleFunction fitted = upToEnd(end, fit.demand(), unit);
    return Tables.indexed("Units per " + period(), observed.length)
        .integer("units_from", bin -> least + bin * width)
        .integer("units_to", end::applyAsInt)
        .share("observed", bin -> observed[bin])
        .share("poisson", bin -> poisson.applyAsDouble(bin) - poisson.applyAsDouble(bin - 1))
        .share("fitted", bin -> fitted.applyAsDouble(bin) - fitted.applyAsDouble(bin - 1))
        .report(dimension -> "");
  }

  /** Gives the probability that a period sells no more than the last value of a bin. */
  private static IntToDoubleFunction upToEnd(IntUnaryOperator end, DemandProcess demand, int unit) {
    Distribution sold = demand.inUnitsOf(unit).during(1);
    return bin -> sold.atMost(Math.floorDiv(end.applyAsInt(bin), unit));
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
            row -> (int) Arrays.stream(periods.totals).filter(total -> total == 0).count())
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
            : fit.variance > fit.mean
                ? "too lumpy for Poisson demand"
                : "steadier than Poisson demand, so a Poisson plan is cautious";
    return Text.about(rate())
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
