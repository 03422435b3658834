package org.stockline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stockline.Sampler.Law;
import org.stockline.common.Result;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.WaitDistribution;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.planning.StockCount;
import org.stockline.plot.FigureJson;
import org.stockline.plot.Plots;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Check;
import org.stockline.study.Plan;
import org.stockline.study.Problem;
import org.stockline.study.SalesHistory;
import org.stockline.study.Sweep;
import org.stockline.study.catalog.Floor;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.catalog.Valuation;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/**
 * Crosses laws of demand, ways of ordering, windows and widths with every public call and plot.
 * Each must give a right answer, or refuse for a reason that is true of the case. The timeout only
 * catches hangs.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CombinationsTest {
  private enum Kind {
    POISSON,
    GEOMETRIC,
    ORDER_SIZES,
    NORMAL
  }

  private enum Options {
    NONE,
    BATCHES,
    REVIEWS,
    FIRST_VARIES,
    LAST_VARIES,
    ALL
  }

  /** No window, one within the last lead time of 1/3, and one past it. */
  private static final List<Double> WINDOWS = List.of(0.0, 2 / 9.0, 4 / 9.0);

  private enum Width {
    NARROW(8, 3),
    WIDE(900, 40),
    PAST_THE_LIMIT(1e7, 40_000);

    final double mean;
    final int orderSize;

    Width(double mean, int orderSize) {
      this.mean = mean;
      this.orderSize = orderSize;
    }
  }

  private record Case(Kind kind, Options options, double window, Width width, int seed) {}

  /**
   * Narrow demand is quick, so each law meets each way of ordering. The other widths meet each law
   * and each way, and with {@code -Drounds=18} every combination.
   */
  static Stream<Case> cases() {
    List<Kind> kinds = List.of(Kind.values());
    List<Options> options = List.of(Options.values());
    return Stream.concat(
        IntStream.range(0, Math.min(72, Math.max(options.size(), Rounds.of(24))))
            // The first six cases have all the ways of ordering and all the laws.
            .map(k -> k / 24 * 24 + 4 * (k % 6) + (k % 6 + k / 6) % 4)
            .mapToObj(
                i ->
                    new Case(
                        kinds.get(i % 4),
                        options.get(i / 4 % 6),
                        WINDOWS.get((i + i / 24) % 3),
                        Width.NARROW,
                        i)),
        IntStream.range(0, Rounds.of(8))
            .mapToObj(
                i ->
                    new Case(
                        kinds.get(i / 2 % 4),
                        options.get((i % 8 + i / 8) % 6),
                        WINDOWS.get((i % 8 / 3 + i / 48) % 3),
                        i % 2 == 0 ? Width.WIDE : Width.PAST_THE_LIMIT,
                        100 + i)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyCallIsRightOrSaysWhyNot(Case given, @TempDir Path folder) {
    assertThat(new Trial(given, folder).run(Duration.ofMillis(150)))
        .contains("Stockline.evaluate", "Plots.stock");
  }

  /** With no time to search, this also tries every call on a search that was stopped at once. */
  @Test
  void noPublicCallIsLeftOut(@TempDir Path folder) {
    Case plain = new Case(Kind.POISSON, Options.NONE, 0, Width.NARROW, 0);
    assertThat(new Trial(plain, folder).run(Duration.ZERO))
        .hasSameElementsAs(
            Stream.of(Stockline.class, Plots.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(call -> Modifier.isPublic(call.getModifiers()))
                .map(call -> call.getDeclaringClass().getSimpleName() + "." + call.getName())
                // These take nothing that the cases differ in.
                .filter(
                    name ->
                        !name.matches(
                            "Stockline.(testProblems|steps|readOrderLines|readPrices|writeCsv)"))
                .toList());
  }

  /** One case, put through every call. */
  private static final class Trial {
    private final Case given;
    private final Path folder;
    private final Law law;
    private final SerialChain chain;
    private final ServiceTarget target;
    private final Set<String> answered = new TreeSet<>();

    Trial(Case given, Path folder) {
      this.given = given;
      this.folder = folder;
      Random random = new Random(7919L * given.seed);
      double scale = 1 + random.nextDouble();
      law = law(scale);
      double first = (2 + random.nextDouble()) / 3;
      SerialChain plain =
          Examples.chain(law.demand(), new double[] {first, 1 / 3.0}, new double[] {0.3, 1});
      chain = withOptions(plain, (int) Math.ceil(law.demand().mean() / 4));
      target =
          new ServiceTarget(
              random.nextBoolean() ? ServiceTarget.Measure.PONI : ServiceTarget.Measure.FILL_RATE,
              0.85 + 0.14 * random.nextDouble(),
              given.window);
    }

    private Law law(double scale) {
      double mean = scale * given.width.mean;
      int size = given.width.orderSize;
      return switch (given.kind) {
        case POISSON -> Law.poisson(given.width == Width.NARROW ? mean : 12 * mean);
        case GEOMETRIC -> Law.geometric(mean, mean * size);
        case ORDER_SIZES -> Law.orders(mean / size * 2, Map.of(1, 0.5, size - 1, 0.3, size, 0.2));
        case NORMAL -> Law.normal(4 * mean, scale * mean * 0.6);
      };
    }

    private SerialChain withOptions(SerialChain plain, int batch) {
      return switch (given.options) {
        case NONE -> plain;
        case BATCHES -> plain.withBatch("S1", 3 * batch).withBatch("S2", batch);
        case REVIEWS -> plain.withReviewInterval("S1", 2 / 7.0).withReviewInterval("S2", 1 / 7.0);
        case FIRST_VARIES -> plain.withLeadTimeSd("S1", 1 / 9.0);
        case LAST_VARIES -> plain.withLeadTimeSd("S2", 1 / 29.0);
        case ALL ->
            plain
                .withBatch("S1", batch)
                .withReviewInterval("S1", 2 / 7.0)
                .withLeadTimeSd("S1", 1 / 9.0)
                .withReviewInterval("S2", 1 / 5.0);
      };
    }

    /** Returns the names of the calls that gave an answer. */
    Set<String> run(Duration timeLimit) {
      return Settings.defaults()
          .withTimeLimit(timeLimit)
          .withTolerance(1e-3)
          .run(
              () -> {
                Policy some = chain.view().scaled(Policy.local(1, 1), 0.7 * law.demand().mean());
                Evaluation evaluation =
                    call("Stockline.evaluate", () -> Stockline.evaluate(chain, some)).orElseThrow();
                assertRight(evaluation, target.within(0));
                describe(evaluation);
                solve();
                papersMethods();
                studies();
                histories(some);
                sharedGoals();
                network();
                return answered;
              });
    }

    private void describe(Evaluation evaluation) {
      plot("stock", () -> Plots.stock("A", evaluation, "B", evaluation));
      plot("leadTimeDemand", () -> Plots.leadTimeDemand(evaluation, "S2"));
      plot("backorders", () -> Plots.backorders(evaluation));
      plot("mark", () -> Plots.mark(Plots.stock(evaluation), "S2", 1, "Here"));
      plot("slider", () -> Plots.slider("x", 1, new double[] {2}, x -> Plots.stock(evaluation)));
      call("Plots.save", () -> Plots.save(Plots.stock(evaluation), folder.resolve("plot.json")));
      call("", () -> evaluation.orderRate("S1")).ifPresent(rate -> assertThat(rate).isPositive());
      WaitDistribution waits = evaluation.waitDistribution();
      assertReadable(waits.toString());
      // The table of waits takes 201 evaluations.
      if (given.width == Width.NARROW || varies(1)) {
        plot("waits", () -> Plots.waits(evaluation));
        assertThat(answered.contains("Plots.waits") || call("", () -> waits).isPresent()).isTrue();
      }
      double share = (1 + 9 * waits.atMost(0)) / 10;
      if (given.width != Width.PAST_THE_LIMIT) {
        call("", () -> waits.quantile(share))
            .ifPresent(wait -> assertThat(waits.atMost(wait)).isGreaterThanOrEqualTo(share));
      }
      call(
              "Stockline.simulate",
              () ->
                  Stockline.simulate(
                      chain,
                      evaluation.policy(),
                      SimulationOptions.defaults().withOrders(1000).withWindow(target.window())))
          .ifPresent(
              run -> {
                plot("samplePath", () -> Plots.samplePath(run));
                call("Stockline.compare", () -> Stockline.compare(evaluation, run));
              });
      call("Stockline.timeWindow", () -> Stockline.timeWindow(chain, target.window()))
          .ifPresent(window -> plot("leadTimes", () -> Plots.leadTimes(window)));
      call(
              "Stockline.curves",
              () ->
                  Stockline.curves("w", 0, target.window())
                      .with("served", evaluation::fillRateWithin))
          .ifPresent(
              curves -> {
                plot("lines", () -> Plots.lines("T", "Y", curves));
                plot("logLines", () -> Plots.logLines("T", "Y", curves));
              });
    }

    private void solve() {
      call("Stockline.solveBackorderCost", () -> Stockline.solveBackorderCost(chain, 9))
          .ifPresent(found -> assertThat(found.evaluation().poni()).isGreaterThan(0.9 - 1e-9));
      Optional<Solution> solved = call("Stockline.solve", () -> Stockline.solve(chain, target));
      assertThat(solved.isEmpty()).isEqualTo(windowIsTooLong());
      if (solved.isEmpty()) {
        return;
      }
      Solution best = solved.get();
      assertFeasible(best);
      assertRight(best.evaluation(), target);
      Path saved =
          call("Stockline.save", () -> Stockline.save(best, folder.resolve("best.csv")))
              .orElseThrow();
      assertThat(call("Stockline.readChain", () -> Stockline.readChain(saved, law.demand())))
          .contains(chain);
      assertThat(
              call("", () -> Check.policy(chain.view().scaled(best.policy(), 0.5), chain, target))
                  .orElseThrow()
                  .isRight())
          .isEqualTo(chain.view().scaled(best.policy(), 0.5).equals(best.policy()));
      call("Stockline.exactSearch", () -> Stockline.exactSearch(chain, target))
          .ifPresent(search -> plot("tree", () -> Plots.tree(search)));
      call("Stockline.bestMix", () -> Stockline.bestMix(chain, target))
          .ifPresent(
              mix -> {
                assertThat(mix.holdingCost())
                    .isBetween(mix.lowerBound(), mix.bestFixed().holdingCost());
                if (given.width == Width.NARROW) {
                  plot("cost", () -> Plots.cost(mix));
                }
              });
      // A budget takes many solves, which past the limit are quick only for normal demand.
      if (given.width != Width.PAST_THE_LIMIT || given.kind == Kind.NORMAL) {
        spend(best);
      }
    }

    private void spend(Solution best) {
      double budget = 1.2 * best.holdingCost();
      Solution spent =
          call(
                  "Stockline.solveForBudget",
                  () ->
                      Settings.current()
                          .withTolerance(0.05)
                          .run(() -> Stockline.solveForBudget(chain, target, budget)))
              .orElseThrow();
      assertThat(spent.holdingCost()).isLessThanOrEqualTo(budget);
      assertThat(spent.reachedTimeLimit() || spent.service() >= target.level()).isTrue();
    }

    private void papersMethods() {
      for (Method method : Method.values()) {
        if (method != Method.OPTIMAL) {
          call("Stockline.solve", () -> Stockline.solve(chain, target, method))
              .ifPresent(this::assertFeasible);
        }
      }
      call("Stockline.totalStockBounds", () -> Stockline.totalStockBounds(chain, target))
          .ifPresent(range -> assertThat(range.lower()).isLessThanOrEqualTo(range.upper()));
      call("Stockline.twoStageSearch", () -> Stockline.twoStageSearch(chain, target))
          .ifPresent(
              search -> {
                plot("cost", () -> Plots.cost(search));
                if (given.width == Width.NARROW) {
                  plot("plane", () -> Plots.plane(search));
                }
              });
      call("Stockline.enumerationSearch", () -> Stockline.enumerationSearch(chain, target))
          .ifPresent(search -> plot("steps", () -> Plots.steps(search)));
      call(
              "Stockline.heuristicSearch",
              () -> Stockline.heuristicSearch(chain, target, Method.NEWSVENDOR))
          .ifPresent(search -> plot("stock", () -> Plots.stock(search)));
      call(
              "Stockline.compare",
              () ->
                  Stockline.compare(
                      List.of(new Problem("P", chain, target)), Method.BACKORDER_COST))
          .filter(comparison -> comparison.solutions(Method.OPTIMAL).get(0).holdingCost() > 0)
          .ifPresent(comparison -> plot("penalties", () -> Plots.penalties(comparison)));
    }

    private void studies() {
      // These only call solve, which past the limit is quick only for normal demand.
      if (given.width == Width.PAST_THE_LIMIT && given.kind != Kind.NORMAL) {
        return;
      }
      call("Stockline.sweepTarget", () -> Stockline.sweepTarget(chain, target, 0.3, 1 - 1e-7))
          .ifPresent(
              sweep -> {
                sweep.solutions().forEach(this::assertFeasible);
                plot("onHand", () -> Plots.onHand(sweep));
                plot("stock", () -> Plots.stock(sweep));
                call("", () -> sweep.withOrderCost("S1", 2))
                    .ifPresent(priced -> plot("cost", () -> Plots.cost(priced)));
              });
      if (given.width == Width.PAST_THE_LIMIT) {
        return;
      }
      call("Stockline.sweepWindow", () -> Stockline.sweepWindow(chain, target, target.window()));
      call(
          "Stockline.sweep",
          () ->
              Stockline.sweep(
                  "h", h -> Stockline.solve(chain.withHoldingCost("S1", h), target), 0, 2));
      call(
              "Stockline.whatIf",
              () -> Stockline.whatIf(chain, target).with("Faster", chain.withLeadTime("S1", 0.5)))
          .ifPresent(cases -> plot("savings", () -> Plots.savings(cases)));
      Table parts =
          Assembly.of(law.demand(), "Bike", 1 / 3.0, 3)
              .component("Frame", "Bike", 0.7, 1)
              .component("Wheel", "Bike", 0.4, 0.4, 2)
              .toTable();
      Assembly tree =
          call("Stockline.readAssembly", () -> Stockline.readAssembly(parts, law.demand()))
              .orElseThrow();
      call("Stockline.equivalentChain", () -> Stockline.equivalentChain(tree));
      plot(
          "stock",
          () ->
              Plots.stock(
                  call("Stockline.solve", () -> Stockline.solve(tree, target)).orElseThrow()));
    }

    /** The chain's last stage gets a smaller twin, and the first supplies both. */
    private void network() {
      if (given.width == Width.WIDE) {
        return;
      }
      Network plain =
          Network.of("S1", chain.first().leadTime(), 0.3)
              .store("S2", "S1", 1 / 3.0, 1, law.demand())
              .store("Twin", "S1", 1 / 3.0, 1, Demand.poisson(2));
      Network network =
          IntStream.range(0, 2)
              .boxed()
              .reduce(
                  plain.withBatch("S1", chain.view().rule(0).batch()),
                  (sites, j) ->
                      sites
                          .withLeadTimeSd(chain.names().get(j), chain.view().rule(j).leadTimeSd())
                          .withReviewInterval(
                              chain.names().get(j), chain.view().rule(j).reviewInterval()),
                  (first, second) -> first);
      if (given.width == Width.PAST_THE_LIMIT) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> Stockline.solve(network.withLeadTime("S1", 1e6), target))
            .withMessageContaining("limit");
        return;
      }
      Optional<Solution> solved =
          call("Stockline.solveOverall", () -> Stockline.solveOverall(network, target));
      assertThat(solved.isEmpty()).isEqualTo(windowIsTooLong() || windowPassesAReview());
      solved.ifPresent(
          best -> {
            assertFeasible(best);
            plot("stock", () -> Plots.stock(best));
            assertThat(
                    call(
                            "Stockline.readNetwork",
                            () ->
                                Stockline.readNetwork(
                                    Stockline.save(best, folder.resolve("network.csv"))))
                        .orElseThrow()
                        .view()
                        .stages())
                .isEqualTo(network.view().stages());
            Simulation run =
                call(
                        "",
                        () ->
                            Stockline.simulate(
                                network,
                                best.localLevels(),
                                SimulationOptions.defaults().withOrders(1000)))
                    .orElseThrow();
            plot("samplePath", () -> Plots.samplePath(run));
            assertThat(call("", () -> Stockline.compare(best.evaluation(), run))).isPresent();
            Sweep sweep =
                call("", () -> Stockline.sweepWindow(network, target, 0, target.window()))
                    .orElseThrow();
            plot("onHand", () -> Plots.onHand(sweep));
            plot("cost", () -> Plots.cost(sweep.withOrderCost("S2", 1)));
            assertThat(call("Stockline.pooling", () -> Stockline.pooling(network, target)))
                .isPresent();
          });
    }

    private boolean windowPassesAReview() {
      return chain.view().rule(1).reviewInterval() > 0 && target.window() > chain.last().leadTime();
    }

    private void histories(Policy policy) {
      Random random = new Random(given.seed);
      double[] sold =
          random
              .doubles(8)
              .map(share -> Math.rint(law.demand().mean() * (0.95 + share / 10)))
              .toArray();
      Table table =
          Table.create(
              IntColumn.indexColumn("period", sold.length, 1),
              DoubleColumn.create("quantity", sold));
      SalesHistory history =
          call("Stockline.readTotals", () -> Stockline.readTotals(table)).orElseThrow();
      call("Stockline.fit", () -> Stockline.fit(history))
          .ifPresent(fit -> plot("fit", () -> Plots.fit(fit)));
      call("Stockline.forecast", () -> Stockline.forecast(history, 1))
          .ifPresent(ahead -> plot("forecast", () -> Plots.forecast(ahead)));
      call("Stockline.replay", () -> Stockline.replay(chain, policy, history))
          .ifPresent(replay -> plot("stock", () -> Plots.stock(replay)));
      if (given.width != Width.PAST_THE_LIMIT) {
        call("Stockline.backtest", () -> Stockline.backtest(chain, target, history, 4))
            .ifPresent(test -> plot("cost", () -> Plots.cost(test)));
        call("Stockline.solveForecast", () -> Stockline.solveForecast(chain, target, history))
            .ifPresent(
                plan -> {
                  assertThat(plan.failures().isEmpty()).isEqualTo(!windowIsTooLong());
                  plan.failures().values().forEach(this::assertNamesTheCause);
                  call(
                      "Stockline.readCatalog",
                      () -> Stockline.readCatalog(plan.catalog().toTable()));
                });
      }
    }

    /** Plans the case's chain beside a plain item that sells as much. */
    private void sharedGoals() {
      SerialChain other = SerialChain.of(Demand.normal(law.demand().mean(), 1)).stage("S2", 1, 1);
      Catalog catalog =
          Examples.catalog(
              List.of(
                  ItemSpec.of("Case", chain.view(), target)
                      .withValuation(Valuation.of(List.of(2.0, 3.0)))
                      .withFloor(new Floor(given.seed % 2 * 0.6, 0)),
                  ItemSpec.of("Other", other.view(), target)
                      .withValuation(Valuation.of(List.of(5.0)))));
      Plan plan =
          call("Stockline.solveOverall", () -> Stockline.solveOverall(catalog, target))
              .orElseThrow();
      assertThat(plan.failures().isEmpty()).isEqualTo(!windowIsTooLong());
      plan.failures().values().forEach(this::assertNamesTheCause);
      assertThat(plan.service()).isBetween(target.level(), 1.0);
      assertThat(plan.lowerBound()).isBetween(0.0, plan.holdingCost());
      assertThat(plan.saving()).isNotNegative();
      plot("service", () -> Plots.service(plan));
      Table counted =
          Table.read().csv("item,site,on_hand\nCase,S1,0\nCase,S2,0\nOther,S2,0", "Stock");
      StockCount stock =
          call("Stockline.readStock", () -> Stockline.readStock(counted)).orElseThrow();
      Table orders =
          call("Stockline.orders", () -> Stockline.orders(plan, stock)).orElseThrow().toTable();
      assertThat(orders.intColumn("order").countMissing() == 0)
          .isEqualTo(plan.failures().isEmpty());
      if (given.width != Width.PAST_THE_LIMIT) {
        double budget = 1 + 1.5 * plan.stockValue();
        Plan bought =
            call(
                    "Stockline.solveForStockValue",
                    () -> Stockline.solveForStockValue(catalog, budget))
                .orElseThrow();
        assertThat(bought.stockValue()).isLessThanOrEqualTo(budget);
        assertThat(bought.serviceBound()).isBetween(plan.service(), 1.0);
      }
    }

    private void assertFeasible(Solution found) {
      assertThat(found.service()).isBetween(found.target().level(), 1.0);
      assertThat(found.lowerBound()).isBetween(0.0, found.holdingCost());
      assertThat(found.toString().contains("time limit")).isEqualTo(found.reachedTimeLimit());
    }

    private void assertRight(Evaluation found, ServiceTarget measure) {
      Sampler.Sample truth = new Sampler(law, chain).sample(found.policy(), measure, 100_000);
      assertThat(found.service(measure))
          .isCloseTo(truth.service(), within(4.5 * truth.serviceError()));
      assertThat(found.holdingCost()).isCloseTo(truth.cost(), within(4.5 * truth.costError()));
    }

    /** Makes a call, and shows its result in every way. It is empty if the call refused. */
    private <T> Optional<T> call(String name, Supplier<T> work) {
      try {
        T value = work.get();
        if (value instanceof Result result) {
          assertReadable(result + result.inputs() + result.notes());
          assertThat(result.toTable().columnCount()).isPositive();
        }
        if (!name.isEmpty()) {
          answered.add(name);
        }
        return Optional.of(value);
      } catch (IllegalArgumentException refusal) {
        assertNamesTheCause(String.valueOf(refusal.getMessage()));
        return Optional.empty();
      }
    }

    private void plot(String name, Supplier<Figure> draw) {
      call("Plots." + name, () -> FigureJson.of(draw.get()))
          .ifPresent(
              json -> {
                assertReadable(json.at("/layout/title/text").asText());
                assertThat(
                        json.path("data")
                            .valueStream()
                            .flatMap(trace -> trace.path("y").valueStream()))
                    .as("the points of " + name)
                    .anyMatch(JsonNode::isValueNode);
              });
    }

    private boolean varies(int stage) {
      return chain.view().ordering().leadTimeSd(stage) > 0;
    }

    private boolean windowIsTooLong() {
      return (varies(1) && target.window() > 0)
          || (varies(0) && target.window() > chain.last().leadTime());
    }

    private void assertNamesTheCause(String message) {
      List<String> causes = new ArrayList<>();
      if (given.options != Options.NONE) {
        causes.add("cannot take review intervals, batches or varying lead times");
      }
      if (given.kind == Kind.NORMAL) {
        causes.add("cannot take normal demand");
      }
      if (given.width == Width.PAST_THE_LIMIT) {
        causes.addAll(
            List.of("too wide", "too large to count unit by unit", "past the simulation's limit"));
      }
      if (windowIsTooLong()) {
        causes.addAll(
            List.of(
                "is longer than the lead times after stage", "reaches into the varying lead time"));
      }
      if (windowPassesAReview()) {
        causes.add("reaches past the review");
      }
      if (varies(0) || varies(1)) {
        causes.add("varies, so a formula gives only");
      }
      assertReadable(message);
      assertThat(causes).as(message).anyMatch(message::contains);
    }

    private static void assertReadable(String text) {
      assertThat(text).doesNotContainPattern("\\d\\.\\d{14}|NaN|Infinity");
    }
  }
}
