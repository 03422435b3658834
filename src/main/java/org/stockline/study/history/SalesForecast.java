package org.stockline.study.history;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.stockline.engine.forecast.ItemForecast;
import org.stockline.engine.forecast.Smoothing;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.probability.demand.DemandProcess;

/**
 * The forecast of one item's sales, as a demand to plan with. A user meets it as {@code Forecast}.
 *
 * @param varianceToMean the variance of demand over its mean, with the forecast's own error
 */
public record SalesForecast(
    SalesView history, Periods periods, Smoothing smoothing, double varianceToMean) {
  /** No history has more periods than this, so a longer horizon tells nothing more. */
  private static final double LONGEST_HORIZON = 1e6;

  /** A history of fewer horizons than this has too few past errors to judge by. */
  private static final int FEWEST_HORIZONS = 3;

  /** Forecasts a history's only item. */
  public static SalesForecast of(SalesView history, double horizon) {
    history.checkOneItem("Stockline.solveForecast(chain, target, history)");
    Checks.notNegative("horizon", horizon);
    return ofAll(history, Periods.byItem(history), item -> horizon).values().stream()
        .findFirst()
        .orElseThrow(history::noSales);
  }

  /**
   * Forecasts every item of a history for its own horizon. One that has none takes the mean, for
   * the others to learn from.
   */
  public static Map<String, SalesForecast> ofAll(SalesView history, Map<String, Double> horizons) {
    double mean = horizons.values().stream().mapToDouble(horizon -> horizon).average().orElse(1);
    return Job.run(
        "Forecasting",
        () -> ofAll(history, Periods.byItem(history), item -> horizons.getOrDefault(item, mean)));
  }

  /** Forecasts every item that has a sale, each with the help of the others. */
  public static Map<String, SalesForecast> ofAll(
      SalesView history, Map<String, Periods> periodsByItem, ToDoubleFunction<String> horizon) {
    List<Map.Entry<String, Periods>> sold =
        periodsByItem.entrySet().stream().filter(item -> item.getValue().hasSales()).toList();
    List<ItemForecast> forecasts =
        ItemForecast.ofAll(
            sold.stream()
                .map(item -> series(item.getValue(), horizon.applyAsDouble(item.getKey())))
                .toList());
    Map<String, SalesForecast> all = new LinkedHashMap<>();
    for (int i = 0; i < sold.size(); i++) {
      String item = sold.get(i).getKey();
      ItemForecast own = forecasts.get(i);
      all.put(
          item,
          new SalesForecast(
              history.item(item), sold.get(i).getValue(), own.smoothing(), own.varianceToMean()));
    }
    return all;
  }

  private static ItemForecast.Series series(Periods periods, double horizon) {
    int whole = (int) Math.max(1, Math.min(LONGEST_HORIZON, Math.rint(horizon)));
    return new ItemForecast.Series(periods.totals, whole, periods.seasons());
  }

  /**
   * Returns the demand per period, with the forecast's error in its variance, and notes for a plan.
   */
  public DemandProcess demand() {
    return bareDemand().described(periods.scale, notes(outlier().forPlans()));
  }

  /** Returns the same demand without its notes, which take time to find. */
  public DemandProcess bareDemand() {
    return demand(smoothing, varianceToMean).described(periods.scale, List.of());
  }

  private static DemandProcess demand(Smoothing smoothing, double varianceToMean) {
    return DemandProcess.ofMeanAndVariance(smoothing.rate(), smoothing.rate() * varianceToMean);
  }

  /** An outlier's effect is that on the item's forecast from its own sales alone. */
  private OutlierNote outlier() {
    return new OutlierNote(
        history.sales(),
        periods,
        sold -> {
          ItemForecast alone =
              ItemForecast.ofAll(
                      List.of(
                          new ItemForecast.Series(sold, smoothing.horizon(), periods.seasons())))
                  .get(0);
          return demand(alone.smoothing(), alone.varianceToMean());
        });
  }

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
}
