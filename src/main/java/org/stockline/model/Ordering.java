package org.stockline.model;

import static org.stockline.model.OrderingRule.ONE_FOR_ONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.RandomTime;

/**
 * The ordering rules of a whole chain. Batches and review intervals must nest: each is a multiple
 * of the next stage's, and a stage that sets none takes the next stage's. No review can be timed to
 * a varying lead time, so the interval of a stage that has one does neither. Immutable.
 *
 * @hidden
 */
@Internal
public final class Ordering {
  /**
   * Demand is summed over each review of the next stage within one interval, so their number is
   * capped.
   */
  static final int MOST_NESTED_REVIEWS = 10_000;

  /**
   * Intervals such as 0.3 and 0.1 nest, though their ratio in doubles is off by up to this share.
   */
  private static final double RATIO_ROUNDING = 1e-9;

  /** The paper's way of ordering, for any stages. */
  public static final Ordering PLAIN = new Ordering(List.of(), List.of());

  private final List<Stage> stages;

  /** The rules as the user set them, and as they apply. Both are empty for the paper's model. */
  private final List<OrderingRule> given;

  private final List<OrderingRule> effective;

  /** Takes the rules of the first stages. Any stages after those order one for one. */
  Ordering(List<Stage> stages, List<OrderingRule> rules) {
    this.stages = stages;
    if (rules.isEmpty() || rules.stream().allMatch(ONE_FOR_ONE::equals)) {
      given = List.of();
      effective = given;
      return;
    }
    given =
        Stream.concat(rules.stream(), Stream.generate(() -> ONE_FOR_ONE))
            .limit(stages.size())
            .toList();
    OrderingRule[] inherited = new OrderingRule[stages.size()];
    OrderingRule next = ONE_FOR_ONE;
    for (int j = inherited.length - 1; j >= 0; j--) {
      OrderingRule own = given.get(j);
      double nextReview = own.leadTimeSd() > 0 ? 0 : next.reviewInterval();
      inherited[j] =
          new OrderingRule(
              own.batch() > 1 ? own.batch() : next.batch(),
              own.reviewInterval() > 0 ? own.reviewInterval() : nextReview,
              own.leadTimeSd());
      checkBatch(j, inherited[j].batch(), next.batch());
      checkReviewInterval(j, inherited[j].reviewInterval(), nextReview);
      own.checkLeadTime("stage", stages.get(j));
      next = inherited[j];
    }
    effective = List.of(inherited);
  }

  /**
   * Returns whether this is the paper's model: every stage orders one for one, with a fixed lead
   * time.
   */
  public boolean isPlain() {
    return effective.isEmpty();
  }

  /** Returns a stage's rule. Past the last stage it is the customers', who order one for one. */
  public OrderingRule rule(int stage) {
    return stage < effective.size() ? effective.get(stage) : ONE_FOR_ONE;
  }

  /** Returns Q_j. */
  public int batch(int stage) {
    return rule(stage).batch();
  }

  /** Returns T_j, which is 0 for continuous review. */
  public double review(int stage) {
    return rule(stage).reviewInterval();
  }

  public double leadTimeSd(int stage) {
    return rule(stage).leadTimeSd();
  }

  /**
   * Returns the longest that the chain is likely to take to replace a unit: the waits for reviews,
   * and all the lead times.
   */
  public double longestTime() {
    return longestTime(stages, this::rule);
  }

  /** Does the same for any stages in a line. */
  static double longestTime(List<Stage> path, IntFunction<OrderingRule> rule) {
    double time = longestReviewWait(path.size(), rule);
    double variance = 0;
    double largestScale = 0;
    for (int j = 0; j < path.size(); j++) {
      double sd = rule.apply(j).leadTimeSd();
      time += path.get(j).leadTime();
      variance += sd * sd;
      largestScale =
          sd == 0 ? largestScale : Math.max(largestScale, sd * sd / path.get(j).leadTime());
    }
    return RandomTime.longestGamma(time, Math.sqrt(variance), largestScale);
  }

  /**
   * Returns the longest that a unit can wait for reviews: the first interval, and each untimed one.
   */
  public double longestReviewWait() {
    return longestReviewWait(effective.size(), this::rule);
  }

  static double longestReviewWait(int stages, IntFunction<OrderingRule> rule) {
    double time = 0;
    for (int j = 0; j < stages; j++) {
      time += (j == 0 ? ONE_FOR_ONE : rule.apply(j - 1)).untimedInterval(rule.apply(j));
    }
    return time;
  }

  /** Returns about how many values a position, less the demand that it faces, is likely to take. */
  double spread(DemandProcess demand) {
    double longest = longestTime();
    double shortest = 0;
    for (int j = 0; j < stages.size(); j++) {
      shortest += RandomTime.shortestGamma(stages.get(j).leadTime(), leadTimeSd(j));
    }
    return demand.highest(longest)
        - Math.min(demand.lowest(shortest), demand.lowest(longest))
        + (batch(0) - 1);
  }

  List<OrderingRule> given() {
    return given;
  }

  /** Returns whether some stage takes a batch or a review interval from the next. */
  boolean inherits() {
    return !effective.equals(given);
  }

  /** Returns the given rules with one stage's changed. */
  List<OrderingRule> with(int stage, UnaryOperator<OrderingRule> change) {
    List<OrderingRule> all =
        new ArrayList<>(isPlain() ? Collections.nCopies(stages.size(), ONE_FOR_ONE) : given);
    all.set(stage, change.apply(all.get(stage)));
    return all;
  }

  /** Returns the rules with batches counted in a larger unit, and still nested. */
  List<OrderingRule> inUnitsOf(int unit) {
    OrderingRule[] all = new OrderingRule[effective.size()];
    int next = 1;
    for (int j = all.length - 1; j >= 0; j--) {
      next *= (int) Math.max(1, Math.rint(batch(j) / (double) unit / next));
      all[j] = new OrderingRule(next, review(j), leadTimeSd(j));
    }
    return List.of(all);
  }

  /** Returns the ordering of the stages up to and including this one. */
  Ordering upTo(int stage) {
    return new Ordering(
        stages.subList(0, stage + 1), effective.stream().limit(stage + 1L).toList());
  }

  private void checkBatch(int stage, int batch, int next) {
    if (batch % next != 0) {
      throw notNested(
          stage, "batch", batch, next, rule -> rule.batch() > 1, parts -> batch % parts == 0);
    }
  }

  private void checkReviewInterval(int stage, double interval, double next) {
    if (next == 0) {
      return;
    }
    double ratio = interval / next;
    if (ratio > MOST_NESTED_REVIEWS) {
      throw Checks.bad(
          where(stage, "review interval"),
          interval,
          "is over "
              + Text.count(MOST_NESTED_REVIEWS)
              + " times the next stage's; let the later stages order continuously, with an interval of 0");
    }
    if (!isMultiple(interval, next)) {
      throw notNested(
          stage,
          "review interval",
          interval,
          next,
          rule -> rule.reviewInterval() > 0,
          parts -> true);
    }
  }

  static boolean isMultiple(double interval, double next) {
    double ratio = interval / next;
    return Math.abs(ratio - Math.rint(ratio)) < RATIO_ROUNDING * ratio;
  }

  /**
   * Returns the error for a value that is no multiple of the next stage's, with the nearest values
   * that would nest.
   *
   * @param setsIt whether a rule sets this field itself, and does not inherit it
   * @param canSplitInto whether the value may be cut into so many equal parts
   */
  private IllegalArgumentException notNested(
      int stage,
      String field,
      double own,
      double next,
      Predicate<OrderingRule> setsIt,
      IntPredicate canSplitInto) {
    int setter = stage + 1;
    while (!setsIt.test(given.get(setter))) {
      setter++;
    }
    double ratio = own / next;
    int moreParts = (int) Math.ceil(ratio);
    int fewerParts = (int) ratio;
    while (!canSplitInto.test(moreParts)) {
      moreParts++;
    }
    while (fewerParts > 1 && !canSplitInto.test(fewerParts)) {
      fewerParts--;
    }
    String later = Text.quote(stages.get(setter).name());
    return Checks.bad(
        where(stage, field),
        own,
        "is not a multiple of the "
            + Text.brief(next)
            + " at "
            + later
            + "; give it "
            + (ratio > 1 ? Text.rounded(Math.floor(ratio) * next) + " or " : "")
            + Text.rounded(Math.ceil(ratio) * next)
            + ", or give "
            + later
            + " "
            + Text.rounded(own / moreParts)
            + (fewerParts > 0 ? " or " + Text.rounded(own / fewerParts) : "")
            + (field.equals("batch")
                ? ""
                : ". If its lead time varies, set that first, and any interval will do"));
  }

  private String where(int stage, String field) {
    return Text.named("stage", stages.get(stage).name()) + ": " + field;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ordering that && effective.equals(that.effective);
  }

  @Override
  public int hashCode() {
    return effective.hashCode();
  }
}
