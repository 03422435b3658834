package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.study.catalog.ItemSpec;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Whatever a user states holds, in every call, when the answer is evaluated afresh. */
class PromiseTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final double ROUNDING = 1e-11;
  private static final Network SITES =
      Network.of("Hub", 7, 0.5)
          .store("Oslo", "Hub", 3, 1)
          .store("Bergen", "Hub", 3, 1)
          .store("Berlin", "Hub", 3, 1)
          .store("Web shop", "Hub", 0, 1);

  private static SalesHistory sales() {
    return Stockline.readOrderLines(Path.of("notebooks/data/store-sales.csv"));
  }

  /** Evaluates the levels in a plan's table, by public calls alone. */
  private static Evaluation afresh(Plan plan, ItemSpec item) {
    Map<String, Integer> levels = new LinkedHashMap<>();
    for (Row row : plan.toTable()) {
      if (row.getString("item").equals(item.name())
          && item.soldStages().names().contains(row.getString("stage"))) {
        levels.put(row.getString("stage"), row.getInt("local_level"));
      }
    }
    return item.isNetwork()
        ? Stockline.evaluate(Network.from(item.network().withoutIdleSites()), levels)
        : Stockline.evaluate(
            SerialChain.from(item.chain()), Policy.local(List.copyOf(levels.values())));
  }

  /**
   * Checks each store's own target and each floor, and without a shared goal the items' targets.
   *
   * @return the service over all units by the measure and the window of {@code counted}
   */
  private static double assertKept(
      RandomCatalogs given, Plan plan, ServiceTarget counted, boolean shared) {
    assertThat(plan.failures()).isEmpty();
    double served = 0;
    double units = 0;
    double cost = 0;
    for (ItemSpec item : given.items) {
      Evaluation found = afresh(plan, item);
      SupplyChain stages = found.figures().stages;
      for (int store = 0; store < stages.stages().size(); store++) {
        if (stages.isStore(store)) {
          String name = stages.names().get(store);
          Optional<ServiceTarget> own = stages.ownTarget(store);
          ServiceTarget judged = shared ? counted : own.orElse(item.target());
          own.ifPresent(
              target ->
                  assertThat(found.service(name, target)).isGreaterThan(target.level() - ROUNDING));
          assertThat(found.service(name, judged))
              .isGreaterThan(Objects.requireNonNull(given.floors.get(item.name())) - ROUNDING)
              .isGreaterThan(shared ? -1 : judged.level() - ROUNDING);
        }
      }
      served += stages.rate(0) * found.service(counted);
      units += stages.rate(0);
      cost += found.holdingCost();
    }
    assertThat(plan.holdingCost()).isCloseTo(cost, within(1e-8));
    assertThat(plan.service()).isCloseTo(served / units, within(1e-9));
    for (Table table : List.of(plan.toTable(), plan.summaryTable())) {
      for (Row row : table) {
        assertThat(row.getDouble("service") < row.getDouble("target")).as("%s", table).isFalse();
      }
    }
    return served / units;
  }

  @Test
  void everyPlanKeepsEveryPromise() {
    for (int seed = 0; seed < Rounds.of(120); seed++) {
      RandomCatalogs given = new RandomCatalogs(new Random(seed));
      Catalog catalog = given.catalog;
      assertKept(given, Stockline.solve(catalog), given.target, false);

      ServiceTarget other = given.target();
      Plan overall = Stockline.solveOverall(catalog, other);
      assertThat(assertKept(given, overall, other, true))
          .as("seed %d", seed)
          .isGreaterThan(other.level() - ROUNDING);
      assertThat(overall.saving()).isNotNegative();
      assertThat(overall.lowerBound()).isBetween(0.0, overall.holdingCost());

      Plan own = Stockline.solveOverall(catalog, given.target);
      Plan bought = Stockline.solveForBudget(catalog, 1.1 * own.holdingCost() + 0.01);
      assertThat(assertKept(given, bought, given.target, true))
          .isLessThan(bought.serviceBound() + ROUNDING);
      assertThat(bought.serviceBound()).as("seed %d", seed).isGreaterThan(own.service() - ROUNDING);
      assertThat(bought.holdingCost()).isLessThanOrEqualTo(1.1 * own.holdingCost() + 0.01);

      Plan valued = Stockline.solveForStockValue(catalog, 1.1 * own.stockValue() + 0.01);
      assertKept(given, valued, given.target, true);
      assertThat(valued.stockValue()).isLessThanOrEqualTo(1.1 * own.stockValue() + 0.01);
      assertThat(valued.isOptimal() && valued.saving() < -1e-9).as("seed %d", seed).isFalse();
    }
  }

  @Test
  void aNetworkAloneCostsWhatItDoesAsTheOnlyItem() {
    for (int seed = 0; seed < Rounds.of(120); seed++) {
      RandomCatalogs given = new RandomCatalogs(new Random(seed));
      ItemSpec item = given.items.get(0);
      if (item.isNetwork() && item.network().withoutIdleSites().hasBranch()) {
        Network network = Network.from(item.network().withoutIdleSites());
        Catalog alone = Examples.catalog(List.of(ItemSpec.of("", network.view(), given.target)));
        assertThat(Stockline.solveOverall(alone, given.target).holdingCost())
            .as("seed %d", seed)
            .isCloseTo(Stockline.solveOverall(network, given.target).holdingCost(), within(1e-8));
      }
    }
  }

  @Test
  void everyTargetOnAStoresRowIsItsOwnUnlessTheFirstSiteRepeatsIt() {
    Path file = Path.of("src/test/resources/files/59-own-targets.csv");
    ServiceTarget overall = TARGET.withLevel(0.8);
    assertThat(Stockline.solveOverall(Stockline.readCatalog(file), overall).holdingCost())
        .isCloseTo(
            Stockline.solveOverall(Stockline.readNetwork(file), overall).holdingCost(),
            within(1e-9));
    Map.of(
            ",0.9,0.9", List.of("A", "B"),
            ",,0.9", List.of("B"),
            "0.9,0.9,0.9", List.<String>of(),
            "0.9,,", List.<String>of(),
            "0.9,0.6,0.9", List.of("A"))
        .forEach(
            (targets, own) -> {
              String text =
                  String.format(
                      Locale.ROOT,
                      "item,stage,supplier,lead_time,holding_cost,demand_rate,target\nX,W,,7,1,,%s\nX,A,W,3,2,3,%s\nX,B,W,3,2,3,%s",
                      (Object[]) targets.split(",", -1));
              Network network =
                  Stockline.readCatalog(Table.read().csv(text, "Catalog")).network("X");
              assertThat(Promise.atEveryStore(network.view(), TARGET, 0).storesWithOwnTargets())
                  .as(targets)
                  .isEqualTo(own);
            });
  }

  @Test
  void aStoresOwnTargetKeepsItsWindowUnderASharedOne() {
    Plan plan =
        Stockline.solveOverall(
            SITES.withTarget("Berlin", TARGET.withLevel(0.99)),
            TARGET.withLevel(0.9).within(2),
            sales());
    assertThat(afresh(plan, plan.catalog().contents().named("Kettle").ready()).fillRate("Berlin"))
        .isGreaterThanOrEqualTo(0.99);
    assertThat(plan.notes())
        .anyMatch(
            note -> note.contains("\"Berlin\"") && note.contains("another measure or window"));
  }

  @Test
  void whatVariesTheTargetNamesTheStoresThatKeepTheirOwn() {
    Network network = Examples.shops().withTarget("Oslo", TARGET);
    Predicate<String> namesOslo = note -> note.contains("(\"Oslo\"): Keeps its own target");
    assertThat(Stockline.sweepTarget(network, TARGET, 0.8, 0.9).notes()).anyMatch(namesOslo);
    assertThat(Stockline.sweepWindow(network, TARGET, 0, 1).withOrderCost("Oslo", 1).notes())
        .anyMatch(namesOslo);
    assertThat(Stockline.whatIf(network, TARGET).with("Later", TARGET.within(1)).notes())
        .anyMatch(namesOslo);
    assertThat(Stockline.sweepTarget(Examples.shops(), TARGET, 0.8, 0.9).notes()).isEmpty();
  }

  @Test
  void aBacktestPlansAndScoresEachStoreByItsOwnTarget() {
    SalesHistory sales = sales();
    ServiceTarget patient = ServiceTarget.poni(0.9).within(2);
    Network allOwn = SITES;
    for (String store : SITES.stores()) {
      allOwn = allOwn.withTarget(store, patient);
    }
    Backtest own = Stockline.backtest(Stockline.solve(allOwn, TARGET, sales), 15);
    Backtest common = Stockline.backtest(Stockline.solve(SITES, patient, sales), 15);
    assertThat(own.toTable().first(1).print()).isEqualTo(common.toTable().first(1).print());
    assertThat(own.toString()).contains("no other was tried");

    Table scored = sales.toTable();
    scored =
        scored.where(
            scored.dateColumn("date").isAfter(scored.dateColumn("date").max().minusDays(45)));
    double oslo =
        scored.where(scored.stringColumn("store").isEqualTo("Oslo")).intColumn("quantity").sum()
            / scored.intColumn("quantity").sum();
    Backtest mixed =
        Stockline.backtest(
            Stockline.solve(SITES.withTarget("Oslo", TARGET.withLevel(0.6)), TARGET, sales), 15);
    assertThat(mixed.toTable().doubleColumn("promised").get(0))
        .isCloseTo(0.6 * oslo + 0.95 * (1 - oslo), within(1e-12));
  }

  @Test
  void aFloorForAllReplacesOnlyAnotherSuch() {
    Catalog catalog = SharedTargetTest.catalog(TARGET, Examples.twoStages(), Examples.twoStages());
    Function<Catalog, List<Double>> floors =
        each -> Stockline.solveOverall(each, TARGET).summaryTable().doubleColumn("target").asList();
    assertThat(floors.apply(catalog.withFloor("I0", 0.99).withFloor(0.6)))
        .containsExactly(0.99, 0.6);
    assertThat(floors.apply(catalog.withFloor("I0", 0.3).withFloor(0.6))).containsExactly(0.6, 0.6);
    assertThat(floors.apply(catalog.withFloor(0.6).withFloor("I0", 0.3))).containsExactly(0.3, 0.6);
    assertThat(floors.apply(catalog.withFloor(0.9).withFloor(0.6))).containsExactly(0.6, 0.6);
  }

  @Test
  void aCarryingRateKeepsTheRatiosOfCostsThatOneValueCannotGive() {
    SalesHistory sales = Stockline.readOrderLines(Path.of("notebooks/data/bike-parts.csv"));
    SerialChain chain = SerialChain.of().stage("Hub", 21, 0.4).stage("Shop", 2, 1);
    Plan plan = Stockline.solve(chain, TARGET, sales.withCarryingRate(0.25));
    Plan dearer = Stockline.solve(plan.catalog().withCarryingRate(0.5));
    assertThat(dearer.holdingCost()).isCloseTo(2 * plan.holdingCost(), within(1e-9));
    assertThat(dearer.notes())
        .anyMatch(note -> note.contains("costs 50%"))
        .noneMatch(note -> note.contains("costs 25%"));
  }
}
