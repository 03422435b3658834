package org.stockline.study;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.stockline.engine.forecast.Smoothing;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.study.history.Periods;
import org.stockline.study.history.SalesForecast;
import org.stockline.study.history.SalesView;
import tech.tablesaw.api.Table;

/**
 * The demand to plan with now, and how it was reached: a current rate by exponential smoothing, and
 * a variance that includes the forecast's own error over a horizon. Immutable.
 */
public final class Forecast extends DescribedResult {

  private final SalesForecast forecast;
  private final Periods periods;
  private final Smoothing smoothing;

  private Forecast(SalesForecast forecast) {
    this.forecast = forecast;
    periods = forecast.periods();
    smoothing = forecast.smoothing();
  }

  /**
   * Forecasts a history's only item.
   *
   * @hidden
   */
  @Internal
  public static Forecast of(SalesView history, double horizon) {
    return new Forecast(SalesForecast.of(history, horizon));
  }

  /** Returns the demand per period of the history, with the forecast's error in its variance. */
  public Demand demand() {
    return Demand.of(forecast.demand());
  }

  /**
   * Returns the horizon, in whole periods.
   *
   * @hidden
   */
  @Internal
  public int horizon() {
    return smoothing.horizon();
  }

  @Override
  public String inputs() {
    return forecast.history().inWords()
        + "; a horizon of "
        + Text.count(smoothing.horizon(), periods.name);
  }

  @Override
  public List<String> notes() {
    return forecast.notes();
  }

  /**
   * A row for each period. Columns: date or period; sold; forecast, the rate that was expected from
   * then on; and sold_ahead, the rate that came, over the horizon.
   */
  @Override
  public Table toTable() {
    int count = periods.totals.length;
    return periods
        .table("Forecast", 0, count)
        .number("sold", t -> periods.totals[t])
        .number("forecast", t -> smoothing.rateAt(t) == 0 ? Double.NaN : smoothing.rateAt(t))
        .number(
            "sold_ahead",
            t ->
                t + smoothing.horizon() > count
                    ? Double.NaN
                    : StatUtils.mean(periods.totals, t, smoothing.horizon()))
        .build();
  }

  @Override
  protected Description description() {
    return Description.ofStudy(saved -> saved.text("inputs", inputs()));
  }

  @Override
  public String toString() {
    double mean = smoothing.rate() * smoothing.horizon();
    return "Expect "
        + Text.about(smoothing.rate())
        + " units a "
        + periods.name
        + ": "
        + Text.about(mean)
        + " in the next "
        + Text.count(smoothing.horizon(), periods.name)
        + ", with a standard deviation of "
        + Text.about(Math.sqrt(mean * forecast.varianceToMean()))
        + ". The rate is "
        + (smoothing.isSmoothed()
            ? "a mean whose weights halve every "
                + Text.about(smoothing.halfLife())
                + " "
                + periods.name
                + "s"
            : "the plain mean")
        + (smoothing.hasTrend() ? ", pushed on by the trend" : "")
        + (smoothing.season() > 0
            ? ", scaled by a season of " + Text.count(smoothing.season(), periods.name)
            : "")
        + (smoothing.drifts()
            ? ". The spread is that of its own past errors"
            : ", as sales show no drift. The spread is that of the sales, and of the mean's own error")
        + ", scaled by how well recent forecasts covered the sales";
  }
}
