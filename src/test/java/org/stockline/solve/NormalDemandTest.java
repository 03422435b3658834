package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.plot.FigureJson;
import org.stockline.plot.Plots;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.study.Plan;

class NormalDemandTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  private static double[] list(String text, double factor) {
    return Pattern.compile(" ")
        .splitAsStream(text)
        .mapToDouble(each -> factor * Double.parseDouble(each))
        .toArray();
  }

  /** Pirhooshyaran and Snyder, arXiv 2006.05608, counted in hundredths. */
  @ParameterizedTest
  @CsvSource({
    "6, 1.5, 1.9 4.1, 2 1, 11.3, 23.07",
    "5, 1, 2 4 7, 2 1 1, 37.12, 47.65",
    "3, 0.4, 4 5.75 7.9 10.8, 1 1 1 1, 35.5, 63.39"
  })
  void matchesThePublishedOptima(
      double mean, double sd, String costs, String times, double b, double cost) {
    BackorderSolution best =
        Stockline.solveBackorderCost(
            Examples.chain(Demand.normal(100 * mean, 100 * sd), list(times, 1), list(costs, 0.01)),
            b / 100);
    assertThat(best.totalCost() + best.evaluation().transitCost())
        .isCloseTo(cost, withinPercentage(0.05));
  }

  @Test
  void equalsExhaustiveSearchEvenWhenDemandIsOftenNegative() {
    Random random = new Random(3);
    for (int i = 0; i < Rounds.of(90); i++) {
      SerialChain chain =
          Examples.randomChain(
              random,
              1 + i % 3,
              Demand.normal(1 + 5 * random.nextDouble(), 2.5 * random.nextDouble()));
      ServiceTarget target = Examples.randomTarget(random, chain);
      Solution best = Stockline.solve(chain, target);
      assertThat(best.isOptimal()).isTrue();
      assertThat(best.holdingCost())
          .as("%s %s", best.inputs(), best.policy())
          .isCloseTo(
              Examples.exhaustive(
                  chain, target, new int[chain.size()], best.policy().totalStock() + 7),
              within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 20, 0", "100, 150, 0", "100, 30, 0.7"})
  void simulationAgrees(double mean, double sd, double window) {
    SerialChain chain = Examples.twoStages().withDemand(Demand.normal(mean, sd));
    Solution best = Stockline.solve(chain, ServiceTarget.fillRate(0.9).within(window));
    Simulation run =
        Stockline.simulate(chain, best.policy(), SimulationOptions.defaults().withWindow(window));
    assertThat(run.holdingCost().mean()).isCloseTo(best.holdingCost(), withinPercentage(3));
    assertThat(run.fillRate().mean()).isCloseTo(best.service(), within(0.006));
    assertThat(best.evaluation().fillRate()).isEqualTo(best.evaluation().poni());
    assertThat(run.samplePath().points()).hasSizeGreaterThan(100);
  }

  @Test
  void aTreeAgreesWithItsSimulation() {
    Assembly tree =
        Assembly.of(Demand.normal(200, 60), "Bike", 0.5, 4)
            .component("Frame", "Bike", 3, 1)
            .component("Wheel", "Bike", 1, 1, 2);
    AssemblySolution best = Stockline.solve(tree, TARGET);
    Simulation run = Stockline.simulate(tree, best.echelonLevels());
    assertThat(run.holdingCost().mean()).isCloseTo(best.holdingCost(), withinPercentage(2));
    assertThat(run.fillRate().mean()).isCloseTo(0.95, within(0.005));
  }

  @Test
  void aSavedCatalogStaysNormal(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.csv"),
            "item,stage,lead_time,holding_cost,demand_rate,demand_sd,distribution,target\nA,S,1,1,400,5,Normal,0.95\nB,S,1,1,400,,normal,0.95\nC,S,1,1,400,5,gamma,0.95\n");
    Plan plan = Stockline.solve(Stockline.readCatalog(file));
    assertThat(plan.toTable().intColumn("local_level").get(0)).isEqualTo(408);
    assertThat(plan.failures().get("B")).contains("demand_sd");
    assertThat(plan.failures().get("C")).contains("gamma", "poisson, lumpy or normal");
    assertThat(
            Stockline.readCatalog(Stockline.save(plan, folder.resolve("p.csv")))
                .item("A")
                .chain()
                .demand())
        .isEqualTo(Demand.normal(400, 5));
  }

  @Test
  void doubtsAreNotedAndOtherMethodsSayWhy() {
    SerialChain chain = Examples.twoStages().withDemand(Demand.normal(2, 3));
    assertThat(Stockline.solve(chain, TARGET).notes())
        .anyMatch(note -> note.contains("rounding"))
        .anyMatch(note -> note.contains("negative"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.solve(chain, TARGET, Method.MIXED))
        .withMessageContainingAll("normal", "OPTIMAL");
    assertThat(Stockline.solve(chain, TARGET, Method.NEWSVENDOR).service())
        .isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void aTreesSamplePathIsDrawnThoughEachItemHasTimesOfItsOwn() {
    Assembly tree =
        Assembly.of(Demand.normal(12, 4), "Bike", 0.5, 4)
            .component("Frame", "Bike", 3, 1)
            .component("Wheel", "Bike", 1, 0.5, 2)
            .component("Spoke", "Wheel", 1, 0.1, 9);
    Simulation run =
        Stockline.simulate(
            tree,
            Stockline.solve(tree, ServiceTarget.fillRate(0.9)).echelonLevels(),
            SimulationOptions.defaults().withOrders(2000));
    assertThat(FigureJson.of(Plots.samplePath(run)).toString())
        .contains("Frame waits on the shelf");
  }
}
