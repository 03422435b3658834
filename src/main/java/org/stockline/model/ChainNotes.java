package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.OrderAge;

/** Notes on a chain whose input is allowed, but looks like a mistake or does not suit the model. */
final class ChainNotes {
  /** Below this standard deviation, rounding to whole units adds over 1% to the variance. */
  private static final double LEAST_SD_TO_ROUND = 3;

  /** Within this many standard deviations of 0, demand is negative over one time in twenty. */
  private static final double OFTEN_NEGATIVE_SDS = 1.645;

  /**
   * With an sd of twice its mean, a gamma time is below a fifth of that mean more often than not.
   */
  private static final double LARGEST_USUAL_SD_OVER_MEAN = 2;

  /** A weekly review with delivery the next day is still within this many total lead times. */
  private static final double LONGEST_USUAL_REVIEW = 10;

  private static final String CHECK_THE_UNIT =
      " Check that it is in the same unit: 6 days, among lead times in years, is 6.0/365.";

  private static final Pattern SHOP =
      Pattern.compile("(?i)\\b(shop|store|branch|outlet|retailer)\\b");

  private ChainNotes() {}

  /** Notes holding costs that fall all the way, as they do when the stages are listed backwards. */
  static List<String> onOrder(List<Stage> stages) {
    return Notes.when(
        stages.size() > 1
            && IntStream.range(1, stages.size())
                .allMatch(j -> stages.get(j).holdingCost() < stages.get(j - 1).holdingCost()),
        "Holding costs fall at every stage, so the order may be reversed. List the stages upstream first, and last the one that serves customers.");
  }

  /** Notes that the last two stages are both named as shops. */
  static List<String> onShops(List<Stage> stages) {
    return Notes.when(
        stages.size() > 1
            && stages.stream()
                .skip(stages.size() - 2L)
                .allMatch(stage -> SHOP.matcher(stage.name()).find()),
        Notes.TWIN_STAGES);
  }

  /** Notes where the way that demand is counted, in this unit, departs from the demand itself. */
  static List<String> onDemand(
      DemandProcess demand, List<Stage> stages, Ordering ordering, int countingUnit) {
    List<String> notes = new ArrayList<>();
    if (countingUnit > 1) {
      notes.add(
          "Demand is too wide to work out unit by unit, so it is counted in units of "
              + Text.count(countingUnit)
              + ". Service is right to 0.1 of a point. Cost and any bound are close estimates, and nothing is proven.");
    }
    OptionalDouble shortest =
        stages.stream().mapToDouble(Stage::leadTime).filter(time -> time > 0).min();
    if (demand.isNormal() && shortest.isPresent()) {
      double sd = Math.sqrt(demand.variance() * shortest.getAsDouble());
      if (IntStream.range(0, stages.size())
          .filter(j -> stages.get(j).leadTime() > 0)
          .mapToObj(j -> ordering.rule(j).age(stages.get(j).leadTime(), ordering.rule(j + 1)))
          .anyMatch(age -> sdDuring(demand, age) < LEAST_SD_TO_ROUND)) {
        notes.add(
            "Normal demand varies by only a few units in a lead time, so rounding it matters. Count in a smaller unit, such as tenths, or use Demand.poisson.");
      }
      if (demand.mean() * shortest.getAsDouble() < OFTEN_NEGATIVE_SDS * sd) {
        notes.add(
            "Normal demand this variable is often negative in a lead time, as if goods came back. Demand.ofMeanAndVariance has the same spread, and never is.");
      }
    }
    return notes;
  }

  /** A time that varies adds its own variance, times the square of the mean demand. */
  private static double sdDuring(DemandProcess demand, OrderAge age) {
    return Math.sqrt(
        demand.variance() * age.mean() + demand.mean() * demand.mean() * age.variance());
  }

  /**
   * Notes inherited rules, and times so far out of scale that they are probably in the wrong unit.
   */
  static List<String> onOrdering(
      List<OrderingRule> given, boolean inherits, List<Stage> stages, double totalLeadTime) {
    List<String> notes = new ArrayList<>();
    if (inherits) {
      notes.add(
          "A stage with no batch or review interval of its own takes the next stage's, since ordering more finely only adds idle stock.");
    }
    for (int j = 0; j < given.size(); j++) {
      Stage stage = stages.get(j);
      OrderingRule rule = given.get(j);
      if (rule.leadTimeSd() > LARGEST_USUAL_SD_OVER_MEAN * stage.leadTime()) {
        notes.add(
            "The lead time sd of "
                + Text.quote(stage.name())
                + " is far larger than its lead time."
                + CHECK_THE_UNIT);
      }
      if (totalLeadTime > 0 && rule.reviewInterval() > LONGEST_USUAL_REVIEW * totalLeadTime) {
        notes.add(
            "The review interval of "
                + Text.quote(stage.name())
                + " is far longer than the lead times."
                + CHECK_THE_UNIT);
      }
    }
    return notes;
  }
}
