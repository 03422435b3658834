package org.stockline.study.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.stockline.evaluation.ChainFigures;
import org.stockline.internal.job.UserCode;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.ChainProblem;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;

/**
 * What a method, or a user's rule, made of one problem.
 *
 * @param levels the local levels; empty if a rule gave none that could be evaluated
 * @param holdingCost NaN if there are no levels, as is the service
 * @param solution a method's solution; a rule has none
 * @param failure why a rule's answer does not count, or nothing if it does
 */
public record Attempt(
    List<Integer> levels,
    double holdingCost,
    double service,
    Optional<Solution> solution,
    String failure) {
  public static Attempt of(ChainProblem problem, String name, Method method) {
    try {
      Solution found = Solver.solve(problem.chain().view(), problem.target(), method);
      return new Attempt(
          found.policy().localLevels(),
          found.holdingCost(),
          found.service(),
          Optional.of(found),
          "");
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(Text.named("problem", name) + ": " + e.getMessage(), e);
    }
  }

  public static Attempt of(ChainProblem problem, Supplier<Policy> rule) {
    UserCode.Outcome<Policy> outcome = UserCode.call(rule);
    Policy policy = outcome.value();
    if (policy == null) {
      return failed("The rule " + (outcome.failure().isEmpty() ? "gives null" : outcome.failure()));
    }
    ServiceTarget target = problem.target();
    try {
      ChainFigures found = ChainFigures.of(problem.chain().view(), policy, target);
      double service = found.service(target);
      return new Attempt(
          policy.localLevels(),
          found.fulfilment.cost(),
          service,
          Optional.empty(),
          target.isMetBy(service) ? "" : "The policy misses the target.");
    } catch (IllegalArgumentException e) {
      return failed("The policy cannot be evaluated: " + e.getMessage());
    }
  }

  private static Attempt failed(String why) {
    return new Attempt(List.of(), Double.NaN, Double.NaN, Optional.empty(), Text.sentence(why));
  }

  public boolean hasFailed() {
    return !failure.isEmpty();
  }

  public boolean isProven() {
    return solution.filter(Solution::isOptimal).isPresent();
  }
}
