package org.stockline.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/**
 * The problems of section 7. The paper names the four cost shapes without defining them; these
 * definitions and their constant are inferred from its results.
 *
 * <p>Each has J stages with L_j = 1/J, Poisson demand at rate 16, 32 or 64, a PONI target of 90% or
 * 97.5%, and holding costs that rise to h_J = 1. That makes 24 problems for each J.
 *
 * @hidden
 */
@Internal
public final class TestProblems {
  /**
   * The share of the last holding cost that the affine, kink and jump shapes move away from the
   * linear one.
   */
  private static final double ALPHA = 0.25;

  private static final double[] PAPERS_RATES = {16, 32, 64};
  private static final double[] PAPERS_TARGETS = {0.9, 0.975};

  private TestProblems() {}

  private enum Shape {
    LINEAR,
    AFFINE,
    KINK,
    JUMP
  }

  public static List<Problem> of(int stages, double... rates) {
    Checks.positive("number of stages", stages);
    List<Problem> problems = new ArrayList<>();
    for (double rate : rates.length == 0 ? PAPERS_RATES : rates) {
      for (double poni : PAPERS_TARGETS) {
        for (Shape shape : Shape.values()) {
          SerialChain chain = SerialChain.of(Demand.poisson(rate));
          for (int j = 1; j <= stages; j++) {
            chain =
                chain.stage(
                    "Stage " + j,
                    1.0 / stages,
                    cost(shape, j, stages) / cost(shape, stages, stages));
          }
          String shapeName = shape.name().toLowerCase(Locale.ROOT);
          String name = "J" + stages + "-" + Text.exact(rate) + "-" + poni + "-" + shapeName;
          problems.add(
              new Problem(name, chain, ServiceTarget.poni(poni)).withFactor("shape", shapeName));
        }
      }
    }
    return List.copyOf(problems);
  }

  /** Returns h_j times J. Only the kink with an odd J does not end at h_J = 1 unscaled. */
  private static double cost(Shape shape, int j, int stages) {
    int half = stages / 2;
    return switch (shape) {
      case LINEAR -> j;
      case AFFINE -> (1 - ALPHA) * j + ALPHA * stages;
      case KINK -> (1 - ALPHA) * j + 2 * ALPHA * Math.max(0, j - half);
      case JUMP -> (1 - ALPHA) * j + (j > half ? ALPHA * stages : 0);
    };
  }
}
