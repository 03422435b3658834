package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.io.FileOptions;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.planning.Prices;
import org.stockline.solve.Solution;
import org.stockline.study.catalog.ItemSpec;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.Table;

/** What is saved and read back gives the same answers, or saving says what it could not keep. */
class RoundTripTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.9);

  @TempDir private Path folder;

  /** Saves in one of the three forms, and reads the file back. */
  private <T> T again(Result result, int form, BiFunction<Path, FileOptions, T> read) {
    FileOptions options =
        form % 3 == 2 ? FileOptions.defaults().withDecimalComma() : FileOptions.defaults();
    return read.apply(
        Stockline.save(result, folder.resolve(form % 3 == 0 ? "saved.xlsx" : "saved.csv"), options),
        options);
  }

  /** Returns a table's cells without its notes, to nine digits; or else what is wrong. */
  private static List<String> answer(Supplier<Result> call) {
    try {
      return call.get().toTable().columns().stream()
          .filter(column -> !Set.of("note", "order_sizes").contains(column.name()))
          .map(
              column ->
                  column.name()
                      + column.asList().stream()
                          .map(
                              cell ->
                                  cell instanceof Double number
                                      ? String.format(
                                          Locale.ROOT, "%.8e", Math.abs(number) < 1e-9 ? 0 : number)
                                      : cell)
                          .toList())
          .toList();
    } catch (IllegalArgumentException e) {
      return List.of(withoutStoreInView(String.valueOf(e.getMessage())));
    }
  }

  /** The sales of one store read back as a history that has only that store. */
  private static String withoutStoreInView(String text) {
    return text.replace(" at South from", " from");
  }

  private static <T> void assertSameAnswers(
      T saved, T read, String description, List<Function<T, Result>> calls) {
    for (Function<T, Result> call : calls) {
      assertThat(answer(() -> call.apply(read)))
          .as(description)
          .isEqualTo(answer(() -> call.apply(saved)));
    }
  }

  @Test
  void aCatalogAndItsPlansReadBackAsThatCatalog() {
    for (int seed = 0; seed < Rounds.of(120); seed++) {
      RandomCatalogs given = new RandomCatalogs(new Random(seed));
      Catalog catalog = given.catalog;
      ServiceTarget overall = given.target();
      Result saved =
          List.<Supplier<Result>>of(
                  () -> catalog,
                  () -> Stockline.solve(catalog),
                  () -> Stockline.solveOverall(catalog, overall))
              .get(seed / 3 % 3)
              .get();
      Catalog read =
          seed % 10 == 9
              ? Stockline.readCatalog(catalog.toTable())
              : again(saved, seed, Stockline::readCatalog);
      assertThat(read.contents().items)
          .as("seed %d", seed)
          .allMatch(item -> item.obstacle().isEmpty() && item.note().isEmpty());
      assertThat(read.contents().units()).isEqualTo(catalog.contents().units());
      assertSameAnswers(
          catalog,
          read,
          "seed " + seed,
          List.of(
              each -> each,
              Stockline::solve,
              each -> Stockline.solveOverall(each, overall),
              each -> each.withFloor(0.3),
              each -> each.withCarryingRate(0.2)));
    }
  }

  @Test
  void aNetworkAndItsResultsReadBackAsThatNetwork() {
    for (int seed = 0; seed < Rounds.of(120); seed++) {
      RandomCatalogs given = new RandomCatalogs(new Random(seed));
      ItemSpec item = given.items.get(0);
      if (item.isNetwork()) {
        Network network = Network.from(item.network().withoutIdleSites());
        Solution best = Stockline.solve(network, given.target);
        Network read =
            again(
                seed % 2 == 0 ? network : Stockline.evaluate(network, best.localLevels()),
                seed,
                Stockline::readNetwork);
        assertThat(read.units()).isEqualTo(network.units());
        assertSameAnswers(
            network,
            read,
            "seed " + seed,
            List.of(
                each -> each,
                each -> Stockline.solve(each, given.target),
                each -> Stockline.solveOverall(each, TARGET)));
        assertSameAnswers(
            network,
            again(best, seed, Stockline::readNetwork),
            "seed " + seed,
            List.of(each -> Stockline.solve(each, given.target)));
      } else {
        SerialChain chain = SerialChain.from(item.chain());
        SerialChain read =
            again(
                Stockline.solve(chain, given.target),
                seed,
                (file, options) -> Stockline.readChain(file, chain.demand(), options));
        assertThat(read).isEqualTo(chain);
        assertThat(read.units()).isEqualTo(chain.units());
      }
    }
  }

  /** Returns order lines, or totals in a long or a wide layout, by dates or by numbers. */
  private SalesHistory history(Random random, int kind) throws IOException {
    LocalDate start = LocalDate.of(2025, 1, 31);
    IntFunction<String> time =
        List.<IntFunction<String>>of(
                t -> "" + start.plusDays(t),
                t -> "" + start.plusWeeks(t),
                t -> "" + start.plusMonths(t),
                t -> "Week " + (t + 1),
                t -> "" + (t + 1),
                t -> (2020 + t / 4) + "-Q" + (1 + t % 4))
            .get(kind == 0 ? 0 : random.nextInt(6));
    List<String> items = List.of("007", "", "Rare").subList(0, 1 + random.nextInt(3));
    StringBuilder text =
        new StringBuilder(
            kind == 2 ? "item,store,price" : "date,item,store,price,channel,quantity");
    int periods = kind == 0 ? 120 : 30;
    IntStream.range(0, kind == 2 ? periods : 0)
        .forEach(t -> text.append(',').append(time.apply(t)));
    for (String item : items) {
      for (String store : List.of("North", "South")) {
        String key = item + "," + store + ",€" + (2 + random.nextInt(9)) + ".5";
        int first = random.nextBoolean() ? 0 : random.nextInt(10);
        int end = periods - (random.nextBoolean() ? 0 : random.nextInt(10));
        text.append(kind == 2 ? "\n" + key : "");
        for (int t = 0; t < periods; t++) {
          boolean sold =
              t >= first
                  && t < end
                  && (t < first + 2 || random.nextInt(item.equals("Rare") ? 6 : 2) == 0);
          for (int line = kind == 2 || !sold ? 0 : 1 + random.nextInt(2); line > 0; line--) {
            text.append(
                "\n" + time.apply(t) + "," + key + ",c" + line + "," + (1 + random.nextInt(5)));
          }
          text.append(kind != 2 ? "" : sold ? "," + (1 + random.nextInt(5)) : ",");
        }
      }
    }
    Path file = Files.writeString(folder.resolve("export.csv"), text);
    return kind == 0 ? Stockline.readOrderLines(file) : Stockline.readTotals(file);
  }

  /** Narrows or widens a history, picks a part of it, and sets its interval and its prices. */
  private static SalesHistory view(Random random, SalesHistory whole) {
    SalesHistory view = random.nextBoolean() ? whole : whole.withCarryingRate(0.25);
    if (random.nextBoolean() && !whole.view().sales().numbered) {
      DateColumn dates = whole.toTable().dateColumn("date");
      List<LocalDate> ends =
          Stream.of(dates.min(), dates.max())
              .map(end -> end.plusDays(random.nextInt(40) - 20))
              .sorted()
              .toList();
      view = view.between(ends.get(0), ends.get(1));
    }
    view =
        random.nextInt(3) > 0 ? view : view.by(List.of(Interval.values()).get(random.nextInt(3)));
    view = random.nextInt(3) > 0 ? view : view.store("South");
    return random.nextInt(3) > 0 || view.items().isEmpty()
        ? view
        : view.item(view.items().get(view.items().size() - 1));
  }

  @Test
  void aHistoryReadsBackWithItsSpanItsIntervalAndItsPrices() throws IOException {
    SerialChain chain = SerialChain.of().stage("Hub", 2, 1).stage("Shop", 1, 2);
    Network network =
        Network.of("Hub", 2, 1).store("North", "Hub", 1, 2).store("South", "Hub", 1, 2);
    for (int seed = 0; seed < Rounds.of(120); seed++) {
      Random random = new Random(seed);
      int kind = seed / 3 % 3;
      SalesHistory history = view(random, history(random, kind));
      if (history.toTable().isEmpty()) {
        continue;
      }
      SalesHistory read =
          again(
              history,
              seed,
              kind == 0 || seed % 2 == 0 ? Stockline::readOrderLines : Stockline::readTotals);
      assertThat(read.items()).containsExactlyInAnyOrderElementsOf(history.items());
      assertThat(read.view().summary()).isEqualTo(withoutStoreInView(history.view().summary()));
      assertSameAnswers(
          history,
          read,
          "seed " + seed,
          List.of(
              each -> each,
              each -> Stockline.fit(each.item(history.items().get(0))),
              each -> Stockline.solveForecast(chain, TARGET, each).catalog(),
              each -> Stockline.solve(network, TARGET, each.withCarryingRate(0.1)).catalog(),
              each -> Stockline.backtest(chain, TARGET, each, 40)));
    }
  }

  @Test
  void rowsThatAreAddedToASavedHistoryWidenItsSpan() throws IOException {
    SalesHistory history =
        Stockline.readOrderLines(
                Table.read().csv("date,quantity\n2026-03-10,1\n2026-03-12,2", "Sales"))
            .between(LocalDate.of(2026, 3, 1), LocalDate.of(2026, 3, 20));
    Path file = Stockline.save(history, folder.resolve("sales.csv"));
    Files.writeString(file, "2026-03-30,3\n", StandardOpenOption.APPEND);
    assertThat(Stockline.fit(Stockline.readOrderLines(file)).rate())
        .isCloseTo(6.0 / 30, within(1e-12));
  }

  @Test
  void aPriceOfAnItemWithNoNameReadsBack() {
    for (Prices prices : List.of(Prices.of(Map.of("", 4)), Prices.of(Map.of("", 4, "A", 2)))) {
      assertThat(answer(() -> again(prices, 1, Stockline::readPrices)))
          .isEqualTo(answer(() -> prices));
    }
  }

  @Test
  void aOneStoreNetworkThatAnEarlierReleaseSavedIsRead() {
    Catalog catalog =
        Stockline.readCatalog(
            Table.read()
                .csv(
                    "item,stage,supplier,lead_time,holding_cost,demand_rate,target\nX,Hub,,7,1,,0.95\nX,Shop,Hub,3,2,3,0.6",
                    "Plan"));
    assertThat(catalog.network("X"))
        .isEqualTo(
            Network.of("Hub", 7, 1)
                .store("Shop", "Hub", 3, 2, Demand.poisson(3))
                .withTarget("Shop", TARGET.withLevel(0.6)));
  }

  @Test
  void orderSizesGiveWayToFiguresThatWereEditedSince() {
    Table table =
        SharedTargetTest.catalog(
                TARGET, SerialChain.of(Demand.compoundPoisson(1, 0, 1)).stage("Shop", 1, 1))
            .toTable();
    table.doubleColumn("demand_variance").set(0, 10);
    Catalog read = Stockline.readCatalog(table);
    assertThat(read.item("I0").chain().demand()).isEqualTo(Demand.ofMeanAndVariance(2, 10));
    assertThat(read.notes()).anyMatch(note -> note.contains("order sizes do not fit"));
    table.stringColumn("order_sizes").set(0, "two");
    assertThat(Stockline.solve(Stockline.readCatalog(table)).failures().get("I0"))
        .contains("order_sizes", "\"two\"", "1=0.8 6=0.2");
  }

  @Test
  void aSavedColumnMayBeRetypedAsWordsUnlessItHoldsSomethingElse() {
    Demand lumpy = Demand.compoundPoisson(1, 0, 1);
    Table table =
        SharedTargetTest.catalog(TARGET, SerialChain.of(lumpy).stage("Shop", 1, 1)).toTable();
    table.column("order_sizes").setName("Order Sizes");
    assertThat(Stockline.readCatalog(table).item("I0").chain().demand()).isEqualTo(lumpy);
    table.stringColumn("Order Sizes").set(0, "small");
    Catalog read = Stockline.readCatalog(table);
    assertThat(read.item("I0").chain().demand()).isEqualTo(Demand.ofMeanAndVariance(2, 4));
    assertThat(read.notes()).anyMatch(note -> note.contains("\"Order Sizes\" is not used"));
  }

  @Test
  void floorsHoldThoughARowOfTotalsWasAdded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("floors.csv"),
            """
            item,stage,lead_time,holding_cost,demand_rate,target,floor
            A,Shop,1,1,2,0.5,0.95
            B,Shop,1,1,2,0.5,0.9
            Total,,2,2,4,1,1.85
            """);
    assertThat(Stockline.solve(Stockline.readCatalog(file)).service()).isGreaterThan(0.925);
  }

  @Test
  void savingSaysWhatItCannotKeep() throws IOException {
    double[] chances = new double[3000];
    Arrays.fill(chances, 1.0 / chances.length);
    SerialChain manySizes =
        SerialChain.of(Demand.compoundPoisson(0.01, chances)).stage("Shop", 1, 1);
    SalesHistory history =
        Stockline.readOrderLines(
            Table.read()
                .csv(
                    "date,item,quantity,status\n2026-03-10,A,1,ok\n2026-03-12,B,2,Cancelled",
                    "Sales"));
    Map<String, Result> results =
        Map.of(
            "too many different order sizes", SharedTargetTest.catalog(TARGET, manySizes),
            "every store has its saved target as its own",
                Stockline.solve(Examples.shops(), TARGET),
            "Has no sale to save", history,
            "its price is not saved",
                history.withCarryingRate(0.25, Prices.of(Map.of("A", 1, "Z", 2))),
            "only its name",
                Stockline.solve(Stockline.readCatalog(Path.of("notebooks/data/catalog.csv"))));
    for (Map.Entry<String, Result> each : results.entrySet()) {
      assertThat(Files.readString(Stockline.save(each.getValue(), folder.resolve("saved.csv"))))
          .contains(each.getKey());
    }
  }
}
