package org.stockline.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.Description;
import org.stockline.model.SelfDescribing;
import tech.tablesaw.api.Table;

/**
 * The demand to plan with now, and how it was reached: a current rate, and a spread that includes
 * the forecast's own error over a horizon. Immutable.
 */
public final class Forecast implements SelfDescribing {
  /** Items learn from each other if there are this many, and this share of them drift. */
  private static final int CROWD = 20;

  private static final double DRIFTING_SHARE = 0.25;

  /** The margin on the variance, per unit of the coefficient of variation. */
  private static final double MARGIN = 1.5;

  /**
   * The most that the margin adds, and that the whole variance is, in squares of the horizon's mean
   * demand.
   */
  private static final double WIDEST_MARGIN = 0.6;

  private static final double WIDEST = 30;

  private final SalesHistory history;
  private final Periods periods;
  private final Forecaster own;

  /**
   * The variance over the mean of items that sell at this rate; NaN if the forecast stands alone.
   */
  private final double fellows;

  private Forecast(SalesHistory history, Periods periods, Forecaster own, double fellows) {
    this.history = history;
    this.periods = periods;
    this.own = own;
    this.fellows = fellows;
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
    return ofAll(history, item -> horizon).values().stream()
        .findFirst()
        .orElseThrow(history::noSales);
  }

  /** Forecasts every item that has a sale, each with the help of the others. */
  static Map<String, Forecast> ofAll(SalesHistory history, ToDoubleFunction<String> horizon) {
    Map<String, Periods> sold = new LinkedHashMap<>();
    for (String item : history.items()) {
      Job.poll();
      sold.put(item, new Periods(history.item(item), 0));
    }
    sold.values().removeIf(periods -> StatUtils.sum(periods.totals) == 0);
    boolean together =
        sold.size() >= CROWD
            && sold.values().stream()
                    .filter(periods -> Forecaster.wander(periods.totals) > Forecaster.DRIFTS)
                    .count()
                > DRIFTING_SHARE * sold.size();
    Map<String, Forecaster> alone = new LinkedHashMap<>();
    SimpleRegression line = new SimpleRegression();
    sold.forEach(
        (item, periods) -> {
          Job.poll();
          int steps = (int) Math.max(1, Math.min(1e6, Math.rint(horizon.applyAsDouble(item))));
          Forecaster own = new Forecaster(periods.totals, steps, periods.seasons(), together);
          alone.put(item, own);
          line.addData(Math.log(own.rate()), Math.log(own.ratio));
        });
    Map<String, Forecast> all = new LinkedHashMap<>();
    alone.forEach(
        (item, own) ->
            all.put(
                item,
                new Forecast(
                    history.item(item),
                    Objects.requireNonNull(sold.get(item)),
                    own,
                    together
                        ? Math.exp(
                            line.predict(Math.log(own.rate())) + line.getMeanSquareError() / 2)
                        : Double.NaN)));
    return all;
  }

  /** Returns the demand per period of the history, with the forecast's error in its variance. */
  public Demand demand() {
    return Demand.ofMeanAndVariance(own.rate(), own.rate() * ratio())
        .described(periods.scale, notes());
  }

  private double ratio() {
    double ratio = Double.isNaN(fellows) ? own.ratio : (own.ratio + fellows) / 2;
    double mean = own.rate() * own.horizon;
    if (own.drifts()) {
      // An error seen only a few times is itself uncertain, and the more so the lumpier the sales.
      ratio += Math.min(MARGIN * ratio * Math.sqrt(ratio / mean), WIDEST_MARGIN * mean);
      ratio = Math.min(ratio, WIDEST * mean);
    }
    return Math.max(1, Math.min(ratio, 1e7));
  }

  /**
   * Returns the horizon, in whole periods.
   *
   * @hidden
   */
  @Internal
  public int horizon() {
    return own.horizon;
  }

  @Override
  public String inputs() {
    return history.described() + "; a horizon of " + Text.count(own.horizon, periods.name);
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        history.notes(),
        own.sold.length < 3 * own.horizon
            ? List.of(
                "The history is shorter than three horizons, so the forecast's error is largely a guess.")
            : List.of());
  }

  /**
   * A row for each period. Columns: date or period; sold; forecast, the rate that was expected from
   * then on; and sold_ahead, the rate that came, over the horizon.
   */
  @Override
  public Table toTable() {
    int count = own.sold.length;
    return periods
        .table("Forecast", 0, count)
        .number("sold", t -> own.sold[t])
        .number("forecast", t -> own.rates[t] == 0 ? Double.NaN : own.rates[t])
        .number(
            "sold_ahead",
            t -> t + own.horizon > count ? Double.NaN : StatUtils.mean(own.sold, t, own.horizon))
        .build();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofStudy(saved -> saved.text("inputs", inputs()));
  }

  @Override
  public String toString() {
    double mean = own.rate() * own.horizon;
    return "Expect "
        + Text.rounded(own.rate())
        + " units a "
        + periods.name
        + ": "
        + Text.rounded(mean)
        + " in the next "
        + Text.count(own.horizon, periods.name)
        + ", with a standard deviation of "
        + Text.rounded(Math.sqrt(mean * ratio()))
        + ". The rate is "
        + (own.smoothed
            ? "a mean whose weights halve every "
                + Text.rounded(own.halfLife())
                + " "
                + periods.name
                + "s"
            : "the plain mean")
        + (own.trend ? ", pushed on by the trend" : "")
        + (own.season > 0 ? ", scaled by a season of " + Text.count(own.season, periods.name) : "")
        + (own.drifts()
            ? ". The spread is that of its own past errors, with a margin"
            : ", as sales show no drift. The spread is that of the sales, and of the mean's own error");
  }
}
