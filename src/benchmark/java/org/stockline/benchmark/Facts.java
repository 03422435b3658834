package org.stockline.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solution;
import org.stockline.study.Problem;

/** Prints what the benchmark report needs besides JMH's times. */
public final class Facts {
  static final double PENALTY = 9;

  private static final int CHAINS = 20;

  private Facts() {}

  public static void main(String[] arguments) {
    if (arguments[0].equals("levels")) {
      SerialChain chain =
          Stockline.testProblems(4, Double.parseDouble(arguments[1])).get(0).chain();
      System.out.println(Stockline.solveBackorderCost(chain, PENALTY).policy().echelonLevels());
      return;
    }
    if (arguments[0].equals("networks")) {
      Networks.report();
      return;
    }
    if (arguments[0].equals("hurried")) {
      Networks.hurried();
      return;
    }
    if (arguments[0].equals("tree")) {
      Networks.beside(arguments[1], Integer.parseInt(arguments[2]), Integer.parseInt(arguments[3]));
      return;
    }
    if (arguments[0].equals("wide")) {
      Wide.report();
      return;
    }
    for (int stages : new int[] {12, 24}) {
      for (String costs :
          List.of("rising", "in random order", "equal in runs", "zero in the first half")) {
        irregular(stages, costs);
      }
    }
    Problem largest = Stockline.testProblems(256, 1e6).get(0);
    timed("256 stages, a mean of 1,000,000", List.of(largest));
  }

  private static void irregular(int stages, String costs) {
    Random random = new Random(stages);
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < CHAINS; i++) {
      SerialChain chain = SerialChain.of(Demand.poisson(Math.pow(400, random.nextDouble())));
      double cost = 0;
      for (int j = 0; j < stages; j++) {
        double draw = random.nextDouble();
        cost =
            switch (costs) {
              case "rising" -> cost + draw;
              case "in random order" -> draw;
              case "equal in runs" -> cost + (j == 0 || draw < 1 / 3.0 ? 1 : 0);
              default -> j < stages / 2 ? 0 : cost + draw;
            };
        chain = chain.stage("Stage " + j, 2 * random.nextDouble() / stages, cost);
      }
      problems.add(
          new Problem(
              "Chain " + i, chain, ServiceTarget.fillRate(0.8 + 0.195 * random.nextDouble())));
    }
    timed(stages + " stages, costs " + costs, problems);
  }

  private static void timed(String name, List<Problem> problems) {
    List<Double> millis = new ArrayList<>();
    List<Solution> solutions = new ArrayList<>();
    for (Problem problem : problems) {
      long start = System.nanoTime();
      solutions.add(Stockline.solve(problem.chain(), problem.target()));
      millis.add((System.nanoTime() - start) / 1e6);
    }
    Collections.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "| %s | %d of %d | %.0f ms | %.0f ms | %.4f%% |%n",
        name,
        solutions.stream().filter(Solution::isOptimal).count(),
        solutions.size(),
        millis.get(millis.size() / 2),
        Collections.max(millis),
        100 * solutions.stream().mapToDouble(Solution::gap).max().orElseThrow());
  }
}
