package org.stockline.study;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Policy;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Method;
import org.stockline.solve.Solver;
import tech.tablesaw.api.Table;

/**
 * The verdict on an answer to an exercise: right, or why not. A check never throws for a wrong
 * answer, and a null answer is one not given yet. Work out the right answer from the model, and the
 * check follows any change of parameters.
 */
public final class Check implements SelfDescribing {
  private static final Check UNANSWERED =
      new Check(
          false, "Not answered yet. Put your answer in place of null, and run the cell again.");

  /** Costs this close, relatively, tie. */
  private static final double TIE = 1e-9;

  private final boolean right;
  private final String message;

  private Check(boolean right, String message) {
    this.right = right;
    this.message = message;
  }

  /** Checks anything: a test of your own, and what to say if it fails. */
  public static Check that(boolean right, String whyNot) {
    return right ? new Check(true, "Right.") : wrong(whyNot);
  }

  private static Check wrong(String whyNot) {
    return new Check(false, "Not yet: " + whyNot + (whyNot.matches("(?s).*[.?!]") ? "" : "."));
  }

  /** Checks that a policy meets a target at the least cost. */
  public static Check policy(@Nullable Policy answer, SerialChain chain, ServiceTarget target) {
    if (answer == null) {
      return UNANSWERED;
    }
    Evaluation tried;
    try {
      tried = Evaluation.of(chain, answer, target);
    } catch (IllegalArgumentException e) {
      return wrong(String.valueOf(e.getMessage()));
    }
    double service = tried.service(target);
    if (!target.isMetBy(service)) {
      String shown = Text.percent(service);
      return wrong(
          "this gives "
              + (shown.equals(Text.percent(target.level())) ? "a hair" : shown + ",")
              + " short of "
              + Text.percent(target.level()));
    }
    double least = Solver.solve(chain, target, Method.OPTIMAL).holdingCost();
    if (tried.holdingCost() > least * (1 + TIE) + TIE) {
      return wrong(
          "this is feasible, but "
              + difference(tried.holdingCost(), least)
              + " dearer than the best");
    }
    return new Check(
        true,
        "Right. It gives "
            + Text.percent(service)
            + " for "
            + chain.units().cost(tried.holdingCost())
            + ", and nothing feasible is cheaper.");
  }

  /** Checks that a number is within 1% of the right one. */
  public static Check number(@Nullable Number answer, double right) {
    return number(answer, right, Math.abs(right) / 100);
  }

  /** Checks that a number is no further than this from the right one. */
  public static Check number(@Nullable Number answer, double right, double tolerance) {
    Checks.notNegative("tolerance", tolerance);
    if (answer == null) {
      return UNANSWERED;
    }
    double given = answer.doubleValue();
    if (Math.abs(given - right) <= tolerance + TIE * Math.abs(right)) {
      return new Check(true, "Right: " + Text.rounded(right) + ".");
    }
    if (right <= 1 && Math.abs(given / 100 - right) <= tolerance) {
      return wrong(
          Text.rounded(given) + " looks like a percentage; give it as a share, such as 0.95");
    }
    return wrong(
        Double.isNaN(given)
            ? "this is not a number"
            : Text.rounded(given) + " is too " + (given < right ? "low" : "high"));
  }

  /** Checks that an answer is the option with the highest score, or ties with it. */
  public static <T> Check highest(
      @Nullable T answer, Collection<T> options, ToDoubleFunction<T> score) {
    return best(answer, options, score, 1);
  }

  /** Checks that an answer is the option with the lowest score, or ties with it. */
  public static <T> Check lowest(
      @Nullable T answer, Collection<T> options, ToDoubleFunction<T> score) {
    return best(answer, options, score, -1);
  }

  private static <T> Check best(
      @Nullable T answer, Collection<T> options, ToDoubleFunction<T> score, int sign) {
    if (answer == null) {
      return UNANSWERED;
    }
    if (!options.contains(answer)) {
      return wrong(answer + " is not one of " + options);
    }
    double given = score.applyAsDouble(answer);
    double best =
        sign
            * options.stream()
                .mapToDouble(option -> sign * score.applyAsDouble(option))
                .max()
                .orElseThrow();
    return Math.abs(given - best) <= TIE * Math.abs(best)
        ? new Check(
            true, "Right. " + answer + " gives " + Text.rounded(given) + ", and none does better.")
        : wrong(
            answer + " gives " + Text.rounded(given) + ", and another gives " + Text.rounded(best));
  }

  private static String difference(double cost, double least) {
    return least == 0 ? Text.rounded(cost) : Text.smallPercent(cost / least - 1);
  }

  /** Returns whether the answer was given, and is right. */
  public boolean isRight() {
    return right;
  }

  /** Columns: right, message. */
  @Override
  public Table toTable() {
    return Tables.of("Check", List.of(this))
        .flag("right", Check::isRight)
        .text("message", Check::toString)
        .build();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.NONE.withTone(right ? Description.Tone.RIGHT : Description.Tone.WRONG);
  }

  @Override
  public String toString() {
    return message;
  }
}
