package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.network.PricedNetwork;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkFigures;
import org.stockline.evaluation.network.NetworkWork;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.evaluation.network.StoreCurves;
import org.stockline.internal.math.Bisection;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Promise;
import org.stockline.simulation.Estimate;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;

/** Distribution trees, against exhaustive search and against the simulation. */
class NetworkSolverTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final Settings PATIENT = Settings.defaults().withTimeLimit(Duration.ofMinutes(10));

  /** Halves the window until it reaches past no review and into no varying lead time. */
  private static ServiceTarget target(Random random, Network network) {
    double level =
        random.nextInt(5) == 0 ? 0.2 + 0.5 * random.nextDouble() : 0.8 + 0.18 * random.nextDouble();
    ServiceTarget target =
        random.nextInt(4) == 0 ? ServiceTarget.poni(level) : ServiceTarget.fillRate(level);
    for (double window = random.nextBoolean() ? 0 : (1 + random.nextInt(10)) / 8.0;
        window > 0.1;
        window /= 2) {
      try {
        NetworkFigures.of(
            Promise.atEveryStore(network.view(), target.within(window), 0), lowestLevels(network));
        return target.within(window);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("no formula gives the service");
      }
    }
    return target;
  }

  private static int[] lowestLevels(Network network) {
    return IntStream.range(0, network.names().size())
        .map(j -> network.view().rule(j).batch() - 1)
        .toArray();
  }

  /** A cost, and a share of all units that is short. */
  private record Option(double cost, double shortage) {}

  /**
   * Tries every level up to some highest, with no bound. Stores are independent once the other
   * levels are fixed, so each evaluation tries one level at all of them.
   */
  private static final class Exhaustive {
    private final Network network;
    private final ServiceTarget target;
    private final int[] highest;
    private final int[] stores;
    double each = Double.POSITIVE_INFINITY;
    double overall = Double.POSITIVE_INFINITY;

    Exhaustive(Network network, ServiceTarget target, int[] highest) {
      this.network = network;
      this.target = target;
      this.highest = highest;
      stores = network.view().stores().toArray();
      fix(0, new int[highest.length]);
    }

    private void fix(int site, int[] levels) {
      if (site == levels.length) {
        tryStores(levels);
      } else if (network.view().isStore(site)) {
        fix(site + 1, levels);
      } else {
        for (levels[site] = network.view().rule(site).batch() - 1;
            levels[site] <= highest[site];
            levels[site]++) {
          fix(site + 1, levels);
        }
      }
    }

    private void tryStores(int[] levels) {
      List<Evaluation> byLevel = new ArrayList<>();
      while (byLevel.size()
          <= Arrays.stream(stores).map(store -> highest[store]).max().orElseThrow()) {
        Arrays.stream(stores).forEach(store -> levels[store] = byLevel.size());
        byLevel.add(
            Evaluation.of(NetworkFigures.of(Promise.overAllUnits(network.view(), target), levels)));
      }
      double upstream =
          IntStream.range(0, levels.length)
              .filter(j -> !network.view().isStore(j))
              .mapToDouble(j -> byLevel.get(0).stages().get(j).cost())
              .sum();
      double eachCost = upstream;
      List<Option> sums = List.of(new Option(upstream, 0));
      for (int store : stores) {
        double floor = network.view().ownTarget(store).map(ServiceTarget::level).orElse(0.0);
        double least = Double.POSITIVE_INFINITY;
        List<Option> longer = new ArrayList<>();
        for (Evaluation tried : byLevel) {
          double cost = tried.stages().get(store).cost();
          double service = tried.figures().fulfilment.counted().get(store);
          double own = tried.figures().fulfilment.shown().get(store);
          least = own >= (floor > 0 ? floor : target.level()) ? Math.min(least, cost) : least;
          for (Option sum : own >= floor ? sums : List.<Option>of()) {
            longer.add(
                new Option(
                    sum.cost + cost,
                    sum.shortage
                        + (1 - service) * network.view().rate(store) / network.view().rate(0)));
          }
        }
        eachCost += least;
        sums = longer.stream().filter(sum -> sum.shortage <= 1 - target.level()).toList();
      }
      each = Math.min(each, eachCost);
      overall = sums.stream().mapToDouble(Option::cost).reduce(overall, Math::min);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 3, 20", "1, 4, 1.2, 12", "2, 3, 0.8, 10", "3, 3, 0.3, 3"})
  void equalsExhaustiveSearchBothWays(int suppliers, int stores, double rate, int cases) {
    Random random = new Random(10L * suppliers + stores);
    for (int i = 0; i < Rounds.of(cases); i++) {
      Network plain = Examples.randomNetwork(random, suppliers, stores, rate);
      ServiceTarget target = target(random, plain);
      Network network =
          random.nextInt(3) > 0
              ? plain
              : plain.withTarget(
                  plain.stores().get(0),
                  (plain.stores().size() > 1 && random.nextBoolean()
                          ? target(random, plain)
                          : target)
                      .withLevel(0.5 + 0.49 * random.nextDouble()));
      Solution each = PATIENT.run(() -> Stockline.solve(network, target));
      Solution overall = PATIENT.run(() -> Stockline.solveOverall(network, target));
      int[] highest =
          IntStream.range(0, suppliers + stores)
              .map(
                  j ->
                      4
                          + Math.max(
                              each.evaluation().stages().get(j).localLevel(),
                              overall.evaluation().stages().get(j).localLevel()))
              .toArray();
      Exhaustive all = new Exhaustive(network, target, highest);
      assertThat(List.of(each, overall)).as(each.inputs()).allMatch(Solution::isOptimal);
      assertThat(each.holdingCost()).as(each.inputs()).isCloseTo(all.each, within(1e-8));
      assertThat(overall.holdingCost()).as(each.inputs()).isCloseTo(all.overall, within(1e-8));
    }
  }

  /** Here the bounds skip most levels, and those far below the mean all at once. */
  @ParameterizedTest
  @CsvSource({"1, 0.3", "1, 1.1", "1, 3", "4, 1.1"})
  void equalsAScanOfEveryLevelOfALargerWarehouse(double lumpiest, double warehouseCost) {
    Network network = Examples.warehouse(3, 260, lumpiest).withHoldingCost("W", warehouseCost);
    SiteBacklog warehouse =
        SiteBacklog.ofFirstSite(Promise.atEveryStore(network.view(), TARGET, 0), false);
    double least = Double.POSITIVE_INFINITY;
    for (int level = 0; level < 500; level++) {
      SiteBacklog.Allocation allocation = warehouse.allocate(level);
      double cost = warehouseCost * allocation.onHand();
      for (int i = 0; i < 3; i++) {
        StoreCurves store = allocation.receiver(i).curves();
        cost +=
            network.view().stages().get(i + 1).holdingCost()
                * store.onHand(
                    Bisection.least(0, 1000, own -> TARGET.isMetBy(1 - store.failure(own))));
      }
      least = Math.min(least, cost);
    }
    assertThat(Stockline.solve(network, TARGET).holdingCost()).isCloseTo(least, within(1e-8));
  }

  /** A long line takes a shortcut for its low levels, which a region that is owed orders cannot. */
  @Test
  void aLongLineIsCoveredAlikeByItsShortcutAndUnitByUnit() {
    Network direct = Network.of("W", 40, 1);
    Network behind = Network.of("Empty", 20, 1).site("W", "Empty", 20, 1);
    for (int i = 0; i < 3; i++) {
      Demand demand = Demand.ofMeanAndVariance(i == 0 ? 25 : 5, i == 0 ? 30 : 12 * i);
      direct = direct.store("S" + i, "W", i, 2, demand);
      behind = behind.store("S" + i, "W", i, 2, demand);
    }
    for (int level : new int[] {0, 1, 500, 1000, 1300, 1400, 1500}) {
      int owed = Math.max(0, 1400 - level);
      Map<String, Integer> levels =
          new HashMap<>(
              Map.of("W", level, "S0", owed * 5 / 7, "S1", 8 + owed / 7, "S2", 15 + owed / 7));
      Evaluation quick = Stockline.evaluate(direct, levels);
      // One unit at a site before it makes the line one that is partly covered.
      levels.putAll(Map.of("Empty", Math.min(1, level), "W", Math.max(0, level - 1)));
      Evaluation walked = Stockline.evaluate(behind, levels);
      assertThat(quick.holdingCost()).isCloseTo(walked.holdingCost(), within(1e-8));
      for (String store : direct.stores()) {
        assertThat(quick.fillRate(store)).isCloseTo(walked.fillRate(store), within(1e-10));
      }
    }
  }

  @Test
  void anEstimatesBoundsLieBelowTheLeastValue() {
    Random random = new Random(8);
    int tighter = 0;
    for (int i = 0; i < Rounds.of(400); i++) {
      Network network =
          Examples.randomNetwork(
              random, 1 + i % 4 / 3, 2 + random.nextInt(4), 0.5 + 8 * random.nextDouble());
      Promise promise =
          Promise.sharing(
              network.view(),
              target(random, network),
              random.nextBoolean() ? 0 : 0.95 * random.nextDouble());
      double price = Math.exp(7 * random.nextDouble());
      PricedNetwork item = new PricedNetwork(promise, new NetworkWork(promise), 0);
      PricedItem.Option best = PATIENT.run(() -> item.solve(price)).best();
      double bound = item.estimate(price, best).bound();
      double hurried =
          PATIENT.withTimeLimit(Duration.ZERO).run(() -> item.estimate(price, best)).bound();
      assertThat(bound).as("case %d", i).isBetween(hurried, best.value(price) + 1e-9);
      tighter += bound > hurried + 1e-6 ? 1 : 0;
    }
    assertThat(tighter).isGreaterThan(Rounds.of(400) / 4);
  }

  @Test
  void simulationAgrees() {
    Random random = new Random(3);
    for (int i = 0; i < Rounds.of(16); i++) {
      Network network = Examples.randomNetwork(random, 1 + i % 3, 3 + i % 2, 3);
      ServiceTarget target = target(random, network);
      Evaluation exact = Stockline.solve(network, target).evaluation();
      Simulation run =
          Stockline.simulate(
              network,
              exact.localLevels(),
              SimulationOptions.defaults().withOrders(150_000).withWindow(target.window()));
      assertAgree(exact, run.holdingCost(), exact.holdingCost());
      assertAgree(exact, run.poni(), exact.poniWithin(target.window()));
      assertAgree(exact, run.expectedBackorders(), exact.expectedBackorders());
      assertAgree(exact, run.meanWait(), exact.meanWait());
      exact
          .stages()
          .forEach(
              site ->
                  assertAgree(
                      exact,
                      Objects.requireNonNull(run.onHand().get(site.stage())),
                      site.onHand()));
      for (String store : network.stores()) {
        assertAgree(
            exact,
            run.fillRate(store),
            exact.service(store, ServiceTarget.fillRate(0.5).within(target.window())));
      }
    }
  }

  private static void assertAgree(Evaluation exact, Estimate simulated, double value) {
    assertThat(simulated.mean())
        .as(exact.inputs())
        .isCloseTo(value, within(2.6 * simulated.halfWidth() + 1e-3));
  }

  /**
   * A second store with next to no demand makes the recursion for trees work out what is in effect
   * a chain.
   */
  @Test
  void aTreeWithATraceOfABranchCostsWhatItsChainDoes() {
    Demand demand = Demand.ofMeanAndVariance(6, 20);
    Network line =
        Network.of("A", 2, 0.3)
            .site("B", "A", 1, 0.5)
            .store("C", "B", 0.5, 1, demand)
            .withBatch("A", 5)
            .withLeadTimeSd("A", 0.5)
            .withReviewInterval("C", 1);
    SerialChain chain =
        SerialChain.of(demand)
            .stage("A", 2, 0.3)
            .stage("B", 1, 0.5)
            .stage("C", 0.5, 1)
            .withBatch("A", 5)
            .withLeadTimeSd("A", 0.5)
            .withReviewInterval("C", 1);
    Solution expected = Stockline.solve(chain, TARGET.within(0.25));
    Solution asChain = Stockline.solve(line, TARGET.within(0.25));
    assertThat(asChain.chain()).isEqualTo(chain);
    assertThat(asChain.policy()).isEqualTo(expected.policy());
    assertThat(asChain.network()).isEqualTo(line);

    Network branched = line.store("D", "B", 1, 0, Demand.poisson(1e-11)).withReviewInterval("D", 1);
    Solution asTree = Stockline.solve(branched, TARGET.within(0.25));
    assertThat(asTree.holdingCost()).isCloseTo(expected.holdingCost(), within(1e-8));
    assertThat(asTree.service("C")).isCloseTo(expected.service(), within(1e-9));
    for (String site : chain.names()) {
      assertThat(asTree.evaluation().fillRate(site))
          .isCloseTo(expected.evaluation().fillRate(site), within(1e-9));
      assertThat(asTree.evaluation().orderRate(site))
          .isCloseTo(expected.evaluation().orderRate(site), within(1e-9));
    }
    assertThat(asTree.evaluation().safetyStock() - asTree.evaluation().stages().get(3).localLevel())
        .isCloseTo(expected.evaluation().safetyStock(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSearchThatIsCutShortOrHasAToleranceIsFeasibleAndBounded(boolean overall) {
    Network network =
        Examples.warehouse(12, 150, 3)
            .site("R", "W", 1, 1.1)
            .store("X", "R", 1, 2, Demand.poisson(2))
            .store("Y", "R", 1, 2, Demand.poisson(1));
    Supplier<Solution> solve =
        () -> overall ? Stockline.solveOverall(network, TARGET) : Stockline.solve(network, TARGET);
    double optimum = PATIENT.run(solve).holdingCost();
    Solution atOnce = Settings.defaults().withTimeLimit(Duration.ZERO).run(solve);
    assertThat(atOnce.toString()).contains("time limit", "not proven optimal", "gap");
    for (int millis : new int[] {0, 2, 10, 40, 150}) {
      Solution stopped = Settings.defaults().withTimeLimit(Duration.ofMillis(millis)).run(solve);
      assertThat(stopped.service()).isGreaterThanOrEqualTo(0.95);
      assertThat(optimum).isBetween(stopped.lowerBound() - 1e-9, stopped.holdingCost() + 1e-9);
    }
    for (double tolerance : new double[] {0.1, 0.01, 0.001}) {
      Solution near = PATIENT.withTolerance(tolerance).run(solve);
      assertThat(near.gap()).isBetween(0.0, tolerance);
      assertThat(optimum).isBetween(near.lowerBound() - 1e-9, near.holdingCost() + 1e-9);
    }
  }

  /**
   * A price moves identical stores all at once, and the optimum gives only some of them one unit
   * more.
   */
  @Test
  void identicalStoresGetDifferentLevelsUnderATargetForAllUnits() {
    Network network =
        IntStream.range(0, 300)
            .boxed()
            .reduce(
                Network.of("W", 5, 1),
                (sites, i) -> sites.store("S" + i, "W", 1, 2, Demand.poisson(0.2)),
                (first, second) -> first);
    Solution near = PATIENT.withTolerance(1e-3).run(() -> Stockline.solveOverall(network, TARGET));
    assertThat(near.gap()).isLessThanOrEqualTo(1e-3);
    assertThat(near.holdingCost())
        .isLessThanOrEqualTo(1.001 * Stockline.solve(network, TARGET).holdingCost());
    assertThat(network.stores().stream().map(near.localLevels()::get).distinct()).hasSize(2);
  }

  @Test
  void otherDemandIsReplacedAndNothingIsProven() {
    Network network =
        Examples.shops()
            .withDemand("Oslo", Demand.compoundPoisson(1, 0, 0, 1))
            .withDemand("Web", Demand.normal(4, 1));
    Solution found = Stockline.solve(network, TARGET);
    Solution standIn =
        Stockline.solve(
            Examples.shops()
                .withDemand("Oslo", Demand.ofMeanAndVariance(3, 9))
                .withDemand("Web", Demand.poisson(4)),
            TARGET);
    assertThat(found.localLevels()).isEqualTo(standIn.localLevels());
    assertThat(found.isOptimal()).isFalse();
    assertThat(found.toString()).contains("approximate demand");
    assertThat(found.notes()).anyMatch(note -> note.contains("nothing is proven"));
    assertThat(standIn.notes()).isEmpty();
  }

  @Test
  void storesMayHaveTargetsOfTheirOwn() {
    ServiceTarget patient = ServiceTarget.poni(0.99).within(2);
    Network network = Examples.shops().withTarget("Web", patient);
    Solution best = Stockline.solve(network, TARGET);
    assertThat(best.service("Web"))
        .isGreaterThanOrEqualTo(0.99)
        .isEqualTo(best.evaluation().service("Web", patient));
    assertThat(best.evaluation().fillRate("Web")).isLessThan(0.99);
    assertThat(best.toTable().doubleColumn("target").removeMissing().asList())
        .containsExactly(0.95, 0.95, 0.99);
    Solution overall = Stockline.solveOverall(network, TARGET);
    assertThat(overall.service("Web"))
        .isGreaterThanOrEqualTo(0.99)
        .isEqualTo(overall.evaluation().service("Web", patient));
    assertThat(overall.service()).isCloseTo(overall.evaluation().fillRate(), within(1e-12));
    Network oneStore = Network.of("Hub", 3, 1).store("Web", "Hub", 1, 1, Demand.poisson(1));
    refuses(
        () -> Stockline.solveOverall(oneStore.withTarget("Web", patient), TARGET),
        "\"Web\"",
        "another measure or window");
    Network allOwn = network.withTarget("Oslo", patient).withTarget("Bergen", patient);
    assertThat(Stockline.solve(allOwn, TARGET).notes())
        .anyMatch(note -> note.contains("plays no part"));
  }

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void badInputNamesTheSiteAndTheFix() {
    Network network = Examples.shops();
    refuses(
        () -> network.site("South", "Hambrug", 1, 1), "\"South\"", "\"Hambrug\"", "\"Hamburg\"");
    refuses(() -> network.site("South", "South", 1, 1), "\"South\"", "circle");
    refuses(() -> network.site("North", "Hamburg", 1, 1), "\"North\"", "twice");
    refuses(() -> network.site("Kiosk", "Oslo", 1, 1), "\"Oslo\" is a store", "lead time 0");
    refuses(() -> network.site("South", "Hamburg", -1, 1), "site \"South\"", "lead time -1");
    refuses(() -> network.withDemand("North", Demand.poisson(1)), "\"North\" is not a store");
    refuses(() -> network.withBatch("Oslo", 6), "\"Oslo\": batch 6", "only the first site");
    refuses(() -> network.withLeadTimeSd("Web", 1), "\"Web\"", "above 0");
    refuses(
        () -> Stockline.solve(network.site("South", "Hamburg", 1, 1), TARGET),
        "\"South\"",
        "no demand",
        "withDemand");
    refuses(
        () ->
            Stockline.solve(
                network.withReviewInterval("North", 7).withReviewInterval("Oslo", 2), TARGET),
        "\"North\"",
        "give it 8",
        "1.75");
    refuses(
        () -> Stockline.solve(network.withLeadTimeSd("North", 0.2), TARGET.within(0.7)),
        "\"Oslo\"",
        "\"North\"",
        "at most 0.5");
    refuses(
        () -> Stockline.solve(network.withReviewInterval("Bergen", 1), TARGET.within(1.5)),
        "\"Bergen\"",
        "at most 1");
    refuses(() -> Stockline.evaluate(network, Map.of("Hamburg", 1)), "\"North\" has no level");
    refuses(() -> Stockline.evaluate(network, Map.of("Rome", 1)), "\"Rome\" is not in the network");
    Map<String, Integer> levels = Stockline.solve(network, TARGET).localLevels();
    refuses(
        () -> Stockline.evaluate(network.withBatch("Hamburg", 500), levels),
        "\"Hamburg\"",
        "at least 499");
  }

  @Test
  void aTreePastTheLimitsIsRefused() {
    refuses(
        () -> Stockline.solve(Examples.warehouse(2, 5e9, 1), TARGET),
        "site \"W\"",
        "limit",
        "larger unit");
    refuses(
        () -> Stockline.solve(Examples.warehouse(200, 1e6, 9), TARGET),
        "site \"W\"",
        "200 different ratios");
    refuses(() -> Examples.warehouse(5000, 10, 1), "\"S4999\"", "5,000 sites");
    refuses(
        () ->
            IntStream.range(1, 40)
                .boxed()
                .reduce(
                    Network.of("0", 1, 1),
                    (network, j) -> network.site("" + j, "" + (j - 1), 1, 1),
                    (first, second) -> first),
        "\"32\"",
        "32 tiers");
  }

  @Test
  void whatNeedsAChainSaysSo() {
    Solution best = Stockline.solve(Examples.shops(), TARGET);
    for (Method method : EnumSet.complementOf(EnumSet.of(Method.OPTIMAL))) {
      refuses(
          () -> Stockline.solve(Examples.shops(), TARGET, method),
          method.name(),
          "cannot take a network");
    }
    refuses(best::chain, "cannot take a network", "replay");
    refuses(best::policy, "localLevels()");
    refuses(best.evaluation()::waitDistribution, "waitDistribution cannot take a network");
    refuses(() -> best.evaluation().leadTimeDemand("Oslo"), "leadTimeDemand cannot take a network");
    refuses(Stockline.solve(Examples.twoStages(), TARGET)::network, "for a chain");
  }
}
