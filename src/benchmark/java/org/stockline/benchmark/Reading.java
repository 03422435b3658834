package org.stockline.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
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
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * A made-up export of 4,000 items, in six columns and about 100 bytes a line, with some returns.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
@Fork(value = 1, jvmArgs = "-Xmx384m")
public class Reading {
  @Param({"1000000"})
  public int lines;

  private Path file = Path.of("");

  @Setup
  public void write() throws IOException {
    Random random = new Random(1);
    file = Files.createTempFile("sales", ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice\n");
      for (int line = 0; line < lines; line++) {
        int item = random.nextInt(4000);
        int quantity = (random.nextInt(50) == 0 ? -1 : 1) * (1 + random.nextInt(24));
        LocalDateTime time = LocalDateTime.of(2024, 1, 1, 0, 0, 1).plusMinutes(line / 2);
        out.write(
            String.format(
                Locale.ROOT,
                "%d,S%d,%s %d,%d,%s,%.2f\n",
                500_000 + line / 9,
                item,
                "A THING WITH AS LONG A NAME AS THEY HAVE IN EXPORTS",
                item,
                quantity,
                time,
                item / 100.0));
      }
    }
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public SalesHistory stockline() {
    return Stockline.readOrderLines(file);
  }

  @Benchmark
  public Table tablesaw() {
    return Table.read().csv(file.toFile());
  }
}
