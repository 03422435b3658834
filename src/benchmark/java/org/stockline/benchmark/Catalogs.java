package org.stockline.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Plan;
import tech.tablesaw.api.Table;

/** From a CSV file of different four-stage items, with rates up to 100, to the plan's table. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
@Fork(value = 1, jvmArgs = "-Xmx512m")
public class Catalogs {
  @Param({"10000", "100000"})
  public int items;

  @Param("false")
  public boolean lumpy;

  private Path file = Path.of("");

  @Setup
  public void write() throws IOException {
    Random random = new Random(1);
    file = Files.createTempFile("catalog", ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("item,stage,lead_time,holding_cost,demand_rate,demand_variance,target\n");
      for (int item = 0; item < items; item++) {
        double rate = 1 + 99 * random.nextDouble();
        double target = 0.9 + 0.09 * random.nextDouble();
        double variance = lumpy ? rate * (2 + item % 19) : rate;
        double cost = 0;
        for (int stage = 1; stage <= 4; stage++) {
          cost += 0.05 + 0.4 * random.nextDouble();
          double leadTime = 0.1 + 0.9 * random.nextDouble();
          out.write(
              String.format(
                  Locale.ROOT,
                  "Item %d,Stage %d,%.2f,%.4f,%.2f,%.2f,%.3f\n",
                  item,
                  stage,
                  leadTime,
                  cost,
                  rate,
                  variance,
                  target));
        }
      }
    }
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public Table plan() {
    Plan solved =
        Settings.defaults()
            .withTolerance(lumpy ? 1e-4 : 0)
            .run(() -> Stockline.solve(Stockline.readCatalog(file)));
    Table plan = solved.toTable();
    if (!solved.failures().isEmpty()
        || (!lumpy && plan.booleanColumn("optimal").countTrue() != 4 * items)) {
      throw new IllegalStateException("some items were not solved to the end");
    }
    return plan;
  }

  @Benchmark
  public Table overall() {
    Plan plan = Stockline.solveOverall(Stockline.readCatalog(file), ServiceTarget.fillRate(0.95));
    if (!plan.failures().isEmpty() || plan.holdingCost() > 1.0001 * plan.lowerBound()) {
      throw new IllegalStateException("the plan is too far above its bound");
    }
    return plan.toTable();
  }
}
