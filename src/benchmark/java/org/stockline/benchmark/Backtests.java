package org.stockline.benchmark;

import java.time.LocalDate;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A backtest of 2,000 slow items over four years of days, replanned weekly in both its ways. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
@Fork(value = 1, jvmArgs = "-Xmx512m")
public class Backtests {
  private static final int ITEMS = 2000;
  private static final int DAYS = 4 * 365;

  /**
   * Each item has from one order in a hundred days to one in five, mostly of one unit, and its rate
   * drifts.
   */
  private static SalesHistory slowItems() {
    Random random = new Random(1);
    DateColumn dates = DateColumn.create("date");
    StringColumn items = StringColumn.create("item");
    IntColumn quantities = IntColumn.create("quantity");
    for (int item = 0; item < ITEMS; item++) {
      double rate = 0.01 * Math.pow(20, random.nextDouble());
      double growth = random.nextGaussian() / DAYS;
      for (int day = 0; day < DAYS; day++) {
        if (random.nextDouble() < rate * Math.exp(growth * (day - DAYS / 2.0))) {
          dates.append(LocalDate.of(2021, 1, 1).plusDays(day));
          items.append("Item " + item);
          quantities.append(1 + (int) random.nextExponential());
        }
      }
    }
    return Stockline.readOrderLines(Table.create("Sales", dates, items, quantities));
  }

  private final SalesHistory history = slowItems();

  @Benchmark
  public Table backtest() {
    SerialChain chain = SerialChain.of().stage("Hub", 14, 1).stage("Shop", 3, 2);
    return Stockline.backtest(chain, ServiceTarget.fillRate(0.95), history, 7).toTable();
  }
}
