package org.stockline.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Backtest;
import org.stockline.study.SalesHistory;

/**
 * Backtests a sales file at a 95% fill rate, with holding costs 1 and 2. Arguments: its path,
 * "lines" or "totals", the two lead times, and the periods between plans. With a price list as a
 * sixth, items cost 25% of their price a year at the shop, and one target over all units is timed
 * and backtested too.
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
    ServiceTarget target = ServiceTarget.fillRate(0.95);
    int every = Integer.parseInt(arguments[4]);
    if (arguments.length == 5) {
      print(timed("the backtest", () -> Stockline.backtest(chain, target, history, every)));
      return;
    }
    SalesHistory priced =
        history.withCarryingRate(0.25, Stockline.readPrices(Path.of(arguments[5])));
    Stockline.solveOverall(chain, target, priced);
    System.out.println(
        timed("the overall plan, warm", () -> Stockline.solveOverall(chain, target, priced)));
    print(
        Stockline.backtest(chain, target, priced, every)
            .with("Forecast at 90%", target.withLevel(0.9))
            .withOverall("95% overall", target)
            .withOverall("98% overall", target.withLevel(0.98)));
  }

  private static <T> T timed(String what, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    System.out.printf(Locale.ROOT, "%.1f s for %s%n", (System.nanoTime() - start) / 1e9, what);
    return result;
  }

  private static void print(Backtest test) {
    System.out.println("| way | known items | all units | cost |");
    for (String way : test.toTable().stringColumn("way")) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f%% | %.1f%% | %,.1f |%n",
          way,
          100 * test.deliveredKnown(way),
          100 * test.delivered(way),
          test.holdingCost(way));
    }
  }
}
