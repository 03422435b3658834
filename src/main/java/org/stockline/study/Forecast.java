package org.stockline.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.stockline.engine.forecast.ItemForecast;
import org.stockline.engine.forecast.Smoothing;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.study.history.OutlierNote;
import org.stockline.study.history.Periods;
import tech.tablesaw.api.Table;

/**
 * The demand to plan with now, and how it was reached: a current rate by exponential smoothing, and
 * a variance that includes the forecast's own error over a horizon. Immutable.
 */
public final class Forecast extends DescribedResult {
  /** No history has more periods than this, so a longer horizon tells nothing more. */
  private static final double LONGEST_HORIZON = 1e6;

  /** A history of fewer horizons than this has too few past errors to judge by. */
  private static final int FEWEST_HORIZONS = 3;

  private final SalesHistory history;
  private final Periods periods;
  private final Smoothing smoothing;
  private final double varianceToMean;

  private Forecast(SalesHistory history, Periods periods, ItemForecast forecast) {
    this.history = history;
    this.periods = periods;
    smoothing = forecast.smoothing();
    varianceToMean = forecast.varianceToMean();
  }

  /**
   * Forecasts a history's only item.
   *
   * @hidden
   */
  @Internal
  public static Forecast of(SalesHistory history, double horizon) {
    history.checkOneItem("Stockline.solveForecast(chain, target, history)");
    Checks.notNegative("horizon", horizon);
    return ofAll(history, history.periodsByItem(), item -> horizon).values().stream()
        .findFirst()
        .orElseThrow(history::noSales);
  }

  /**
   * Forecasts every item of a history for its own horizon. One that has none takes the mean, for
   * the others to learn from.
   */
  static Map<String, Forecast> ofAll(SalesHistory history, Map<String, Double> horizons) {
    double mean = horizons.values().stream().mapToDouble(horizon -> horizon).average().orElse(1);
    return Job.run(
        "Forecasting",
        () -> ofAll(history, history.periodsByItem(), item -> horizons.getOrDefault(item, mean)));
  }

  /** Forecasts every item that has a sale, each with the help of the others. */
  static Map<String, Forecast> ofAll(
      SalesHistory history, Map<String, Periods> periodsByItem, ToDoubleFunction<String> horizon) {
    List<Map.Entry<String, Periods>> sold =
        periodsByItem.entrySet().stream().filter(item -> item.getValue().hasSales()).toList();
    List<ItemForecast> forecasts =
        ItemForecast.ofAll(
            sold.stream()
                .map(item -> series(item.getValue(), horizon.applyAsDouble(item.getKey())))
                .toList());
    Map<String, Forecast> all = new LinkedHashMap<>();
    for (int i = 0; i < sold.size(); i++) {
      String item = sold.get(i).getKey();
      all.put(item, new Forecast(history.item(item), sold.get(i).getValue(), forecasts.get(i)));
    }
    return all;
  }

  private static ItemForecast.Series series(Periods periods, double horizon) {
    int whole = (int) Math.max(1, Math.min(LONGEST_HORIZON, Math.rint(horizon)));
    return new ItemForecast.Series(periods.totals, whole, periods.seasons());
  }

  /** Returns the demand per period of the history, with the forecast's error in its variance. */
  public Demand demand() {
    return Demand.of(bareDemand().described(periods.scale, notes(outlier().forPlans())));
  }

  /** Returns the same demand without its notes, which take time to find. */
  DemandProcess bareDemand() {
    return demand(smoothing, varianceToMean).described(periods.scale, List.of());
  }

  private static DemandProcess demand(Smoothing smoothing, double varianceToMean) {
    return DemandProcess.ofMeanAndVariance(smoothing.rate(), smoothing.rate() * varianceToMean);
  }

  /** An outlier's effect is that on the item's forecast from its own sales alone. */
  private OutlierNote outlier() {
    return new OutlierNote(
        history.sales,
        periods,
        sold -> {
          ItemForecast alone =
              ItemForecast.ofAll(
                      List.of(new ItemForecast.Series(sold, horizon(), periods.seasons())))
                  .get(0);
          return demand(alone.smoothing(), alone.varianceToMean());
        });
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
    return history.inWords() + "; a horizon of " + Text.count(smoothing.horizon(), periods.name);
  }

  @Override
  public List<String> notes() {
    return notes(outlier().inFull());
  }

  private List<String> notes(List<String> onOutlier) {
    return Notes.join(
        history.notes(),
        onOutlier,
        Notes.when(
            periods.totals.length < FEWEST_HORIZONS * smoothing.horizon(),
            "The history is shorter than three horizons, so the forecast's error is largely a guess."));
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
        + Text.about(Math.sqrt(mean * varianceToMean))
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
