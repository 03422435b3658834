package org.stockline.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * Each stage's batch, review interval and spread of lead time. A stage that sets no batch or
 * interval takes the next stage's. Immutable.
 *
 * @hidden
 */
@Internal
public final class Ordering {
  /** Stages that order one unit at a time, at once, with fixed lead times. */
  static final Option NONE = new Option(1, 0, 0);

  private static final int MOST_REVIEWS = 10_000;

  /**
   * A gamma time is within this many standard deviations, and this many scales more, all but once
   * in 1e20.
   */
  private static final double FAR_SDS = 10;

  private static final double FAR_SCALES = 46;

  private final List<Stage> stages;
  private final List<Option> given;
  private final List<Option> used;

  /** One stage's settings. */
  record Option(int batch, double review, double sd) {}

  /** Takes the settings of the first so many stages; an empty list is the paper's model. */
  Ordering(List<Stage> stages, List<Option> settings) {
    this.stages = stages;
    if (settings.isEmpty() || settings.stream().allMatch(NONE::equals)) {
      given = List.of();
      used = given;
      return;
    }
    given =
        Stream.concat(settings.stream(), Stream.generate(() -> NONE)).limit(stages.size()).toList();
    Option[] inUse = new Option[stages.size()];
    Option next = NONE;
    for (int j = inUse.length - 1; j >= 0; j--) {
      Option own = given.get(j);
      inUse[j] =
          new Option(
              own.batch > 1 ? own.batch : next.batch,
              own.review > 0 ? own.review : next.review,
              own.sd);
      checkNested(j, "batch", inUse[j].batch, next.batch, true);
      checkNested(j, "review interval", inUse[j].review, next.review, false);
      if (own.sd > 0 && stages.get(j).leadTime() == 0) {
        throw Checks.bad(
            where(j, "lead time sd"),
            own.sd,
            "needs a mean lead time above 0; give the stage one, or an sd of 0");
      }
      if (own.sd > 0 && next.review > 0) {
        throw Checks.bad(
            where(j, "lead time sd"),
            own.sd,
            "cannot go with a review interval at a later stage, here "
                + Text.quote(stages.get(j + 1).name())
                + ", whose reviews could not be timed to the delivery; drop one of the two, or let a lead time vary only from the last reviewing stage on");
      }
      next = inUse[j];
    }
    used = List.of(inUse);
  }

  private String where(int stage, String field) {
    return "stage " + Text.quote(stages.get(stage).name()) + ": " + field;
  }

  private void checkNested(int stage, String field, double own, double next, boolean whole) {
    double times = own / next;
    if (!whole && next > 0 && times > MOST_REVIEWS) {
      throw Checks.bad(
          where(stage, field),
          own,
          "is over "
              + Text.count(MOST_REVIEWS)
              + " times the next stage's; let the later stages order continuously, with an interval of 0");
    }
    if (next == 0
        || (whole ? own % next == 0 : Math.abs(times - Math.rint(times)) < 1e-9 * times)) {
      return;
    }
    int setter = stage + 1;
    while ((whole ? given.get(setter).batch - 1 : given.get(setter).review) == 0) {
      setter++;
    }
    int more = (int) Math.ceil(times);
    int fewer = (int) times;
    while (whole && own % more != 0) {
      more++;
    }
    while (whole && fewer > 1 && own % fewer != 0) {
      fewer--;
    }
    String later = Text.quote(stages.get(setter).name());
    throw Checks.bad(
        where(stage, field),
        own,
        "is not a multiple of the "
            + Text.brief(next)
            + " at "
            + later
            + "; give it "
            + (times > 1 ? Text.rounded(Math.floor(times) * next) + " or " : "")
            + Text.rounded(Math.ceil(times) * next)
            + ", or give "
            + later
            + " "
            + Text.rounded(own / more)
            + (fewer > 0 ? " or " + Text.rounded(own / fewer) : ""));
  }

  List<Option> given() {
    return given;
  }

  /** Returns the settings with one stage's changed. */
  List<Option> with(int stage, UnaryOperator<Option> change) {
    List<Option> all =
        new ArrayList<>(isPlain() ? Collections.nCopies(stages.size(), NONE) : given);
    all.set(stage, change.apply(all.get(stage)));
    return all;
  }

  /** Returns the settings with batches counted in a larger unit, and still nested. */
  List<Option> inUnitsOf(int unit) {
    Option[] all = new Option[used.size()];
    int next = 1;
    for (int j = all.length - 1; j >= 0; j--) {
      next *= (int) Math.max(1, Math.rint(batch(j) / (double) unit / next));
      all[j] = new Option(next, review(j), leadTimeSd(j));
    }
    return List.of(all);
  }

  /** Returns the settings of the stages up to this one. */
  Ordering upTo(int stage) {
    return new Ordering(stages.subList(0, stage + 1), used.stream().limit(stage + 1L).toList());
  }

  /** Returns whether this is the paper's model. */
  public boolean isPlain() {
    return used.isEmpty();
  }

  /** Returns a stage's batch; 1 past the last stage, for the customer. */
  public int batch(int stage) {
    return stage < used.size() ? used.get(stage).batch : 1;
  }

  /** Returns a stage's review interval; 0 if it orders continuously, as the customer does. */
  public double review(int stage) {
    return stage < used.size() ? used.get(stage).review : 0;
  }

  public double leadTimeSd(int stage) {
    return stage < used.size() ? used.get(stage).sd : 0;
  }

  /** Returns the least that the whole chain's lead time is likely to be. */
  double shortest() {
    double time = 0;
    for (int j = 0; j < stages.size(); j++) {
      time += Math.max(0, stages.get(j).leadTime() - FAR_SDS * leadTimeSd(j));
    }
    return time;
  }

  /**
   * Returns the longest that a unit is likely to take, from a customer's order through the whole
   * chain.
   */
  public double longest() {
    double time = review(0);
    double variance = 0;
    double scale = 0;
    for (int j = 0; j < stages.size(); j++) {
      double sd = leadTimeSd(j);
      time += stages.get(j).leadTime();
      variance += sd * sd;
      scale = sd == 0 ? scale : Math.max(scale, sd * sd / stages.get(j).leadTime());
    }
    return time + FAR_SDS * Math.sqrt(variance) + FAR_SCALES * scale;
  }

  /**
   * Returns the stock that a stage holds on average because it orders in larger lots than the next.
   */
  public double cycleStock(int stage, double rate) {
    return (batch(stage) - batch(stage + 1) + rate * (review(stage) - review(stage + 1))) / 2;
  }

  /** Returns what is left of a local level, on average, just before a delivery. */
  public double safetyStock(int stage, int localLevel, double rate) {
    return localLevel - rate * stages.get(stage).leadTime() - 2 * cycleStock(stage, rate);
  }

  /** Returns a stage's rule as a planner would enter it. */
  public String rule(int stage, int echelonLevel, Units units) {
    int batch = batch(stage);
    return (review(stage) > 0 ? "every " + units.span(review(stage)) + ", " : "")
        + (batch > 1
            ? "order batches of "
                + Text.count(batch)
                + " when the echelon position is "
                + Text.count(echelonLevel - (long) batch)
                + " or less"
            : "order up to an echelon position of " + Text.count(echelonLevel));
  }

  /** Returns the settings that a stage has, in words. */
  public List<String> words(int stage, Units units) {
    return Stream.of(
            leadTimeSd(stage) > 0 ? "lead time sd " + units.span(leadTimeSd(stage)) : "",
            review(stage) > 0 ? "review every " + units.span(review(stage)) : "",
            batch(stage) > 1 ? "batch " + Text.count(batch(stage)) : "")
        .filter(words -> !words.isEmpty())
        .toList();
  }

  /**
   * Adds the columns batch, review_interval and lead_time_sd, for rows that are stages of some
   * chains.
   */
  public static <T> void addColumns(
      Tables<T> table, Function<T, Optional<Ordering>> ordering, ToIntFunction<T> stage) {
    table
        .integer(
            "batch",
            row ->
                ordering
                    .apply(row)
                    .map(o -> o.batch(stage.applyAsInt(row)))
                    .orElse(IntColumnType.missingValueIndicator()))
        .time(
            "review_interval",
            row -> ordering.apply(row).map(o -> o.review(stage.applyAsInt(row))).orElse(Double.NaN))
        .time(
            "lead_time_sd",
            row ->
                ordering
                    .apply(row)
                    .map(o -> o.leadTimeSd(stage.applyAsInt(row)))
                    .orElse(Double.NaN));
  }

  List<String> notes() {
    return used.equals(given)
        ? List.of()
        : List.of(
            "A stage with no batch or review interval of its own takes the next stage's, since ordering more finely only adds idle stock.");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ordering that && used.equals(that.used);
  }

  @Override
  public int hashCode() {
    return used.hashCode();
  }
}
