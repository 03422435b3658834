package org.stockline.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Assembly;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.AssemblySolution;

class SimulationTest {
  private static final SimulationOptions QUICK = SimulationOptions.defaults().withOrders(40_000);

  /**
   * Three half-widths are over six standard errors; the floor covers events too rare to be seen.
   */
  private static void agrees(Estimate simulated, double exact) {
    assertThat(simulated.mean()).isCloseTo(exact, within(3 * simulated.halfWidth() + 3e-4));
    assertThat(simulated.halfWidth()).isLessThan(0.03 * (1 + exact));
  }

  private static void agrees(Simulation simulated, Evaluation exact) {
    agrees(simulated.holdingCost(), exact.holdingCost());
    agrees(simulated.fillRate(), exact.fillRateWithin(simulated.options().window()));
    agrees(simulated.poni(), exact.poniWithin(simulated.options().window()));
    agrees(simulated.expectedBackorders(), exact.expectedBackorders());
    agrees(simulated.meanWait(), exact.meanWait());
  }

  @Test
  void chainsAgreeWithTheFormulas() {
    Random random = new Random(3);
    for (int i = 0; i < Rounds.of(60); i++) {
      SerialChain chain =
          Examples.randomChain(random, 1 + random.nextInt(4), Examples.demand(random, 6));
      Policy policy = Examples.randomPolicy(random, chain.size(), 4);
      agrees(
          Stockline.simulate(
              chain,
              policy,
              QUICK.withSeed(i).withWindow(Examples.randomTarget(random, chain).window())),
          Stockline.evaluate(chain, policy));
    }
  }

  @Test
  void treesAgreeWithRoslingItemByItem() {
    Random random = new Random(4);
    for (int i = 0; i < Rounds.of(25); i++) {
      Assembly tree =
          Assembly.of(
              Examples.demand(random, 4),
              "0",
              random.nextInt(3) / 2.0,
              5 + 20 * random.nextDouble());
      for (int item = 1; item < 6; item++) {
        tree =
            tree.component(
                "" + item,
                "" + random.nextInt(item),
                random.nextInt(4) / 2.0,
                random.nextDouble(),
                1 + random.nextInt(3));
      }
      ServiceTarget target = ServiceTarget.fillRate(0.9).within(i % 3 * 0.5);
      AssemblySolution best = Stockline.solve(tree, target);
      Simulation simulated =
          Stockline.simulate(
              tree,
              best.echelonLevels(),
              QUICK.withOrders(200_000).withSeed(i).withWindow(target.window()));
      agrees(simulated, best.chainSolution().evaluation());
      best.toTable()
          .forEach(
              row ->
                  agrees(
                      Objects.requireNonNull(simulated.onHand().get(row.getString("item"))),
                      row.getDouble("on_hand")));
    }
  }

  @Test
  void intervalsCoverAboutNineteenTimesInTwenty() {
    Policy policy = Policy.local(8, 11);
    double exact = Stockline.evaluate(Examples.twoStages(), policy).holdingCost();
    long covered =
        IntStream.range(0, 200)
            .filter(
                seed ->
                    Stockline.simulate(
                            Examples.twoStages(), policy, QUICK.withOrders(4000).withSeed(seed))
                        .holdingCost()
                        .contains(exact))
            .count();
    assertThat(covered).isBetween(180L, 198L);
  }

  @Test
  void theSeedAloneDecides() {
    Function<Integer, Simulation> run =
        seed -> Stockline.simulate(Examples.twoStages(), Policy.local(9, 13), QUICK.withSeed(seed));
    Simulation alone = Settings.defaults().withThreads(1).run(() -> run.apply(1));
    assertThat(run.apply(1).holdingCost())
        .isEqualTo(alone.holdingCost())
        .isNotEqualTo(run.apply(2).holdingCost());
    assertThat(run.apply(1).samplePath().points())
        .isNotEmpty()
        .isEqualTo(alone.samplePath().points());
  }
}
