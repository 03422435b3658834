package org.stockline.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.solve.Method;
import org.stockline.solve.Solver;
import org.stockline.study.exercise.FunctionCheck;
import org.stockline.study.exercise.Judge;
import tech.tablesaw.api.Table;

/**
 * The verdict on an answer to an exercise: right, or why not. A check never throws for a wrong
 * answer, and a null answer is one not given yet. Work out the right answer from the model, and the
 * check follows any change of parameters.
 *
 * <pre>{@code
 * Check.share(answer, evaluation.fillRate(), 0.001).withHint("Is the last unit on the shelf counted?")
 * }</pre>
 */
public final class Check extends DescribedResult {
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

  /**
   * Checks an answer by a test of your own, which runs only once there is an answer. If Stockline
   * refuses the answer as input, that is the verdict.
   */
  public static <T> Check of(@Nullable T answer, Function<T, Check> test) {
    if (answer == null) {
      return UNANSWERED;
    }
    try {
      return test.apply(answer);
    } catch (IllegalArgumentException e) {
      return wrong(String.valueOf(e.getMessage()));
    }
  }

  /** Returns this verdict with a hint, which shows only after a wrong answer. */
  public Check withHint(String hint) {
    return right || equals(UNANSWERED) ? this : new Check(false, message + " Hint: " + hint);
  }

  private static Check wrong(String whyNot) {
    return new Check(false, "Not yet: " + Text.sentence(whyNot));
  }

  /**
   * Checks a function of a chain and one more argument against the right one. The verdict shows the
   * smallest chain on which they differ, with both answers. Numbers must agree to six digits.
   *
   * <p>An exception is a verdict, and so is a call that has not ended after 5 seconds, or after a
   * shorter {@link org.stockline.common.Settings#timeLimit}. A function that always gives null is
   * not answered yet.
   *
   * <pre>{@code
   * Check.function(answer, (chain, level) -> chain.demand().during(1).atMost(level),
   *     Check.chains(1, 1), (chain, random) -> random.nextInt(10))
   * }</pre>
   *
   * @param chains the chains to try, such as those of {@link #chains}
   * @param argument gives a chain's second argument, from a generator with a fixed seed
   */
  public static <A, T> Check function(
      @Nullable BiFunction<SerialChain, A, T> answer,
      BiFunction<SerialChain, A, T> right,
      List<SerialChain> chains,
      BiFunction<SerialChain, Random, A> argument) {
    return onEach(FunctionCheck.cases(chains, argument), answer, right, new Judge<>());
  }

  /**
   * Checks a function that gives a policy, as {@link #function} does, and shows each policy's cost.
   * If the argument is a target, or a list of them, a feasible policy that ties in cost is right
   * too.
   */
  public static <A> Check rule(
      @Nullable BiFunction<SerialChain, A, Policy> answer,
      BiFunction<SerialChain, A, Policy> right,
      List<SerialChain> chains,
      BiFunction<SerialChain, Random, A> argument) {
    return onEach(FunctionCheck.cases(chains, argument), answer, right, new Judge.OfPolicies());
  }

  private static <A, T> Check onEach(
      List<FunctionCheck.Case<A>> cases,
      @Nullable BiFunction<SerialChain, A, T> answer,
      BiFunction<SerialChain, A, T> right,
      Judge<T> judge) {
    return answer == null
        ? UNANSWERED
        : Job.run("Checking", new FunctionCheck<>(answer, right, cases, judge)::firstFault)
            .map(fault -> fault.isOutline() ? UNANSWERED : wrong(fault.inWords()))
            .orElse(new Check(true, "Right, on " + Text.count(cases.size(), "chain") + "."));
  }

  /**
   * Returns 60 small chains for {@link #function}, the same on every run. They have Poisson demand
   * at rates from 1 to 6, lead times from 0.25 to 1.5, and holding costs that never fall.
   */
  public static List<SerialChain> chains(int fewestStages, int mostStages) {
    return FunctionCheck.chains(fewestStages, mostStages);
  }

  /** Checks that a policy meets a target at the least cost. */
  public static Check policy(@Nullable Policy answer, SerialChain chain, ServiceTarget target) {
    return policy(answer, chain, target, 0);
  }

  /** Checks that a policy meets a target, and costs at most this share more than the best. */
  public static Check policy(
      @Nullable Policy answer, SerialChain chain, ServiceTarget target, double tolerance) {
    Checks.notNegative("tolerance", tolerance);
    return of(
        answer,
        policy ->
            judge(Evaluation.of(ChainFigures.of(chain.view(), policy, target)), target, tolerance));
  }

  private static Check judge(Evaluation tried, ServiceTarget target, double tolerance) {
    SerialChain chain = tried.chain();
    double service = tried.service(target);
    if (!target.isMetBy(service)) {
      String shown = Text.percent(service);
      return wrong(
          "this gives "
              + (shown.equals(Text.percent(target.level())) ? "a hair" : shown + ",")
              + " short of "
              + Text.percent(target.level()));
    }
    double least = Solver.solve(chain.view(), target, Method.OPTIMAL).holdingCost();
    boolean isCheapest = tried.holdingCost() <= least * (1 + TIE) + TIE;
    if (!isCheapest && tried.holdingCost() > least * (1 + tolerance)) {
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
            + chain.view().units().cost(tried.holdingCost())
            + (isCheapest
                ? ", and nothing feasible is cheaper."
                : ", only " + difference(tried.holdingCost(), least) + " more than the best."));
  }

  /**
   * Checks that a number is within 1% of the right one, or is that number with some decimals
   * rounded off and at least two digits left, as -0.17 is for -0.173.
   */
  public static Check number(@Nullable Number answer, double right) {
    boolean isRounded =
        answer != null
            && answer.doubleValue() % 1 != 0
            && digitsKept(answer.doubleValue(), right) >= 2;
    return isRounded ? number(right, right, 0) : number(answer, right, Math.abs(right) / 100);
  }

  /** Returns the significant digits of a number that is the right one rounded, and otherwise 0. */
  private static int digitsKept(double given, double right) {
    if (given == 0 || !Double.isFinite(given - right)) {
      return 0;
    }
    BigDecimal typed = BigDecimal.valueOf(given).stripTrailingZeros();
    BigDecimal rounded =
        BigDecimal.valueOf(right).setScale(Math.max(0, typed.scale()), RoundingMode.HALF_UP);
    return rounded.compareTo(typed) == 0 ? typed.precision() : 0;
  }

  /** Checks that a number is no further than this from the right one. */
  public static Check number(@Nullable Number answer, double right, double tolerance) {
    if (!Double.isFinite(right)) {
      return answer == null
          ? UNANSWERED
          : wrong("with these parameters, the question has no answer");
    }
    Checks.notNegative("tolerance", tolerance);
    if (answer == null) {
      return UNANSWERED;
    }
    double given = answer.doubleValue();
    if (isNear(given, right, tolerance)) {
      return new Check(true, "Right: " + Text.about(right) + ".");
    }
    if (right <= 1 && Math.abs(given / 100 - right) <= tolerance) {
      return wrong(
          Text.rounded(given) + " looks like a percentage; give it as a share, such as 0.95");
    }
    return tolerance > 0 && digitsKept(given, right) > 0
        ? wrong(Text.rounded(given) + " is right as far as it goes, but needs more digits")
        : missed(given, right, Text.rounded(given));
  }

  /**
   * Checks a share, such as a fill rate, which may be given as 0.95 or as 95. The tolerance is a
   * share too, so 0.001 is a tenth of a percentage point.
   */
  public static Check share(@Nullable Number answer, double right, double tolerance) {
    if (answer == null || !Double.isFinite(right) || !Double.isFinite(answer.doubleValue())) {
      return number(answer, right, tolerance);
    }
    Checks.notNegative("tolerance", tolerance);
    double given = answer.doubleValue();
    if (isNear(given, right, tolerance) || isNear(given / 100, right, tolerance)) {
      return new Check(true, "Right: " + Text.percent(right) + ".");
    }
    return Math.abs(given) > 1 || given == 0
        ? missed(given / 100, right, Text.percent(given / 100))
        : missed(given, right, Text.rounded(given) + ", read as " + Text.percent(given) + ",");
  }

  private static boolean isNear(double given, double right, double tolerance) {
    return Math.abs(given - right) <= tolerance + TIE * Math.abs(right);
  }

  private static Check missed(double given, double right, String inWords) {
    if (Double.isNaN(given)) {
      return wrong("this is not a number");
    }
    // Of two negative numbers, a reader may take either for the higher.
    return given < 0 && right < 0
        ? wrong(inWords + (given < right ? " is too far" : " is not far enough") + " below zero")
        : wrong(inWords + " is too " + (given < right ? "low" : "high"));
  }

  /**
   * Checks that an answer is the option with the highest score, or ties with it. Text may be in any
   * case.
   */
  public static <T> Check highest(
      @Nullable T answer, Collection<T> options, ToDoubleFunction<T> score) {
    return best(answer, options, "", score, 1);
  }

  /** Does the same, and the verdict says what the score is, such as "a fill rate". */
  public static <T> Check highest(
      @Nullable T answer, Collection<T> options, String measure, ToDoubleFunction<T> score) {
    return best(answer, options, measure + " of ", score, 1);
  }

  /**
   * Checks that an answer is the option with the lowest score, or ties with it. Text may be in any
   * case.
   */
  public static <T> Check lowest(
      @Nullable T answer, Collection<T> options, ToDoubleFunction<T> score) {
    return best(answer, options, "", score, -1);
  }

  /** Does the same, and the verdict says what the score is, such as "a holding cost". */
  public static <T> Check lowest(
      @Nullable T answer, Collection<T> options, String measure, ToDoubleFunction<T> score) {
    return best(answer, options, measure + " of ", score, -1);
  }

  private static <T> Check best(
      @Nullable T answer,
      Collection<T> options,
      String measure,
      ToDoubleFunction<T> score,
      int sign) {
    if (answer == null) {
      return UNANSWERED;
    }
    Optional<T> chosen =
        options.contains(answer)
            ? Optional.of(answer)
            : options.stream()
                .filter(
                    option ->
                        option instanceof String text
                            && text.equalsIgnoreCase(answer.toString().strip()))
                .findFirst();
    if (chosen.isEmpty()) {
      return wrong(
          named(answer)
              + " is not one of "
              + options.stream().map(Check::named).collect(Collectors.joining(", ")));
    }
    double given = score.applyAsDouble(chosen.get());
    double best =
        sign
            * options.stream()
                .mapToDouble(option -> sign * score.applyAsDouble(option))
                .max()
                .orElseThrow();
    String gives = named(chosen.get()) + " gives " + measure + Text.rounded(given);
    return Math.abs(given - best) <= TIE * Math.abs(best)
        ? new Check(true, "Right. " + gives + ", and none does better.")
        : wrong(gives + ", and another gives " + Text.rounded(best));
  }

  private static String named(@Nullable Object option) {
    return option instanceof String text ? Text.quote(text) : String.valueOf(option);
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

  @Override
  protected Description description() {
    return Description.plain().withTone(right ? Description.Tone.RIGHT : Description.Tone.WRONG);
  }

  @Override
  public String toString() {
    return message;
  }
}
