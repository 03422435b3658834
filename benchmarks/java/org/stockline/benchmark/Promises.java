package org.stockline.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Backtest;
import org.stockline.study.SalesHistory;

/**
 * Backtests a sales file at a 95% fill rate, with holding costs 1 and 2. Arguments: its path,
 * "lines" or "totals", the two lead times, and the periods between plans.
 */
public final class Promises {
  private Promises() {}

  public static void main(String[] arguments) {
    Path file = Path.of(arguments[0]);
    SalesHistory history =
        arguments[1].equals("lines") ? Stockline.readOrderLines(file) : Stockline.readTotals(file);
    SerialChain chain =
        SerialChain.of()
            .stage("Hub", Double.parseDouble(arguments[2]), 1)
            .stage("Shop", Double.parseDouble(arguments[3]), 2);
    long start = System.nanoTime();
    Backtest test =
        Stockline.backtest(
            chain, ServiceTarget.fillRate(0.95), history, Integer.parseInt(arguments[4]));
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f s for the first two ways%n",
        history,
        (System.nanoTime() - start) / 1e9);
    test =
        test.with(
            "Forecast, each item alone",
            past -> Stockline.fit(past).forecast(chain.totalLeadTime()));
    for (int percent : new int[] {80, 90, 98}) {
      test = test.with("Forecast at " + percent + "%", ServiceTarget.fillRate(percent / 100.0));
    }
    for (String way : test.toTable().stringColumn("way")) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f%% | %,.0f |%n",
          way,
          100 * test.delivered(way),
          test.holdingCost(way));
    }
  }
}
