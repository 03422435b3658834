package org.stockline.solve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.NetworkView;
import org.stockline.model.Question;
import org.stockline.model.ServiceTarget;

/** Puts a solution in words: what it costs, what it serves, how much is proven, and its notes. */
final class SolutionText {
  /**
   * No business buys a chance of failure below this on purpose, so a budget that does gets a note.
   */
  private static final double ABSURDLY_SMALL_FAILURE = 1e-8;

  private static final double NEGLIGIBLE_GAP = 1e-9;

  private SolutionText() {}

  static String of(SearchOutcome found) {
    UnitSystem units = found.stages().units();
    String figures = "holding cost " + units.cost(found.cost()) + ", " + service(found, units);
    if (found.isOptimal()) {
      return "Proven optimal: " + figures;
    }
    boolean approximated =
        found.promise().network().filter(NetworkView::isApproximated).isPresent();
    if (approximated && found.gap() < NEGLIGIBLE_GAP) {
      return "Optimal for approximate demand, not proven optimal: " + figures;
    }
    return whyNotProven(found, approximated)
        + ", not proven optimal: "
        + figures
        + (approximated
            ? ". For the approximate demand, the optimum costs "
            : found.isForBudget() ? ". Better service costs " : ". The optimum costs ")
        + (found.isInALargerUnit() ? "no less than about " : "at least ")
        + units.money(found.lowerBound())
        + ", a gap of "
        + Text.smallPercent(found.gap());
  }

  private static String service(SearchOutcome found, UnitSystem units) {
    String service = Question.inWords(found.target(), found.service(), units);
    if (found.isForBudget()) {
      return service
          + " (the best"
          + (found.isOptimal() ? "" : " found")
          + " for a budget of "
          + units.cost(found.budget())
          + ")";
    }
    if (!found.isOverall() && !storeTargets(found).allMatch(found.target()::equals)) {
      return "and each store meets its target";
    }
    return service
        + (found.isOverall()
            ? " over all units"
            : found.stages().hasBranch() ? " at the worst-served store" : "")
        + " (target "
        + Text.percent(found.target().level())
        + ")";
  }

  private static Stream<ServiceTarget> storeTargets(SearchOutcome found) {
    return found.promise().stores().mapToObj(found.promise()::targetOf).flatMap(Optional::stream);
  }

  private static String whyNotProven(SearchOutcome found, boolean approximated) {
    if (found.reachedTimeLimit()) {
      return "Stopped at the time limit";
    }
    if (found.method() != Method.OPTIMAL) {
      return found.method().label();
    }
    if (approximated || found.isInALargerUnit()) {
      return approximated ? "Solved for approximate demand" : "Solved in a larger unit";
    }
    return found.ending() == SearchOutcome.Ending.TOO_MANY_TIES
        ? "Too many policies nearly tie to compare them all"
        : "Within the tolerance";
  }

  static List<String> notes(SearchOutcome found) {
    return Notes.join(
        found.stages().notes(),
        Notes.when(found.reachedTimeLimit(), Notes.TIME_LIMIT),
        Notes.on("stage", found.figures().fulfilment.stagesHeldByBatch(), Notes.HELD_BY_BATCH),
        Notes.when(
            found.budget() > 0 && 1 - found.service() < ABSURDLY_SMALL_FAILURE,
            "The budget is far beyond what any service needs. It is a holding cost per unit of time, and not the value of the stock; Units.holdingCost turns a value into one."),
        Notes.when(
            !found.isOverall() && storeTargets(found).noneMatch(found.target()::equals),
            "Every store has a target of its own, so the one that was passed plays no part. Leave a file's targets out with FileOptions.defaults().withColumn(\"target\", \"\")."),
        found.promise().notes());
  }
}
