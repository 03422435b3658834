package org.stockline.evaluation.chain;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Ordering;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.RandomTime;

/**
 * The lengths of time whose demand each stage must cover. docs/why/ordering-recursion.md derives
 * them.
 *
 * <p>A stage's stock must cover the <em>age</em> A_j of its latest order to have arrived: its lead
 * time, plus the time since its last review. With W_j = A_j + ... + A_J and a window w, stage m
 * <em>decides service</em> whenever W_{m+1} &le; w &lt; W_m. Its position must then cover the
 * demand in W_m - w, the time that the window leaves.
 */
final class OrderAges {
  private final ChainView chain;
  private final Ordering ordering;
  private final DemandProcess demand;
  private final DeliveryWindow window;

  /** The last stage with lead time left after the window, or -1. */
  private final int lastWithTimeLeft;

  /** The last stage with a review interval, or -1. */
  private final int lastReviewing;

  private final double[] leadTimesAfter;

  /** An interval of durations. */
  record Span(double from, double to) {}

  OrderAges(DeliveryWindow window) {
    this.window = window;
    chain = window.chain();
    ordering = chain.ordering();
    demand = chain.demand();
    lastWithTimeLeft = window.decidingStage();
    leadTimesAfter = new double[chain.size()];
    int reviewing = -1;
    for (int j = chain.size() - 1; j >= 0; j--) {
      leadTimesAfter[j] = j + 1 < chain.size() ? leadTimesAfter[j + 1] + leadTime(j + 1) : 0;
      reviewing = reviewing < 0 && ordering.review(j) > 0 ? j : reviewing;
      checkWindowEndsAfter(j);
    }
    lastReviewing = reviewing;
  }

  private void checkWindowEndsAfter(int stage) {
    if (varies(stage) && window.window() > leadTimesAfter[stage] + negligibleTime()) {
      throw Checks.bad(
          "window",
          window.window(),
          "is longer than the lead times after stage "
              + Text.quote(chain.name(stage))
              + ", whose own varies, so no formula gives the service; give at most "
              + Text.brief(leadTimesAfter[stage], RoundingMode.FLOOR)
              + ", or use Stockline.simulate, which takes any window");
    }
  }

  /** Returns A_j at a moment when the next stage orders, as independent times that add up to it. */
  List<RandomTime> age(int stage) {
    return demand.randomTimes(ordering.rule(stage).age(leadTime(stage), ordering.rule(stage + 1)));
  }

  /** Returns the last stage that can decide service, or -1 if service cannot fail. */
  int lastDeciding() {
    int stage = Math.max(lastWithTimeLeft, lastReviewing);
    while (stage >= 0 && !decides(stage)) {
      stage--;
    }
    return stage;
  }

  /**
   * Returns whether there are moments at which this stage decides service. No window reaches into a
   * varying lead time, so a stage with one never decides if a later stage has a review interval.
   */
  boolean decides(int stage) {
    if (stage > lastReviewing) {
      return stage == lastWithTimeLeft;
    }
    return lastWithTimeLeft <= stage
        && (stage == lastReviewing || !varies(stage))
        && !decidingSpans(stage).isEmpty();
  }

  /** Returns the share of moments at which a deciding stage is the one that decides. */
  double chanceOfDeciding(int stage) {
    return stage > lastReviewing || varies(stage)
        ? 1
        : Math.min(1, length(decidingSpans(stage)) / ordering.review(stage));
  }

  /** Returns whether the window leaves all of a deciding stage's age. */
  boolean leavesWholeAge(int stage) {
    return varies(stage) || (stage == chain.size() - 1 && window.window() == 0);
  }

  /** Returns W_m - w for a deciding stage, as independent times that add up to it. */
  List<RandomTime> timeLeft(int stage) {
    if (varies(stage)) {
      return age(stage);
    }
    RandomTime time = demand.randomTime();
    if (stage > lastReviewing) {
      return List.of(time.at(window.shortenedLeadTimes().get(stage)));
    }
    decidingSpans(stage).forEach(span -> time.between(span.from, span.to));
    return List.of(time);
  }

  /**
   * Returns the values that W_m - w takes over one review interval, at the moments when this
   * reviewing stage decides. There is one span for each review of the next stage.
   */
  List<Span> decidingSpans(int stage) {
    double review = ordering.review(stage);
    double step = stage == lastReviewing ? review : ordering.review(stage + 1);
    double deciding =
        stage == lastReviewing ? review : Math.min(step, window.window() - leadTimesAfter[stage]);
    double start = leadTime(stage) + leadTimesAfter[stage] - window.window();
    List<Span> spans = new ArrayList<>();
    for (int k = 0; k < Math.rint(review / step); k++) {
      Span span = new Span(Math.max(0, start + k * step), start + k * step + deciding);
      if (span.to - span.from > Math.min(negligibleTime(), DeliveryWindow.ROUNDING * step)) {
        spans.add(span);
      }
    }
    return spans;
  }

  static double length(List<Span> spans) {
    return spans.stream().mapToDouble(span -> span.to - span.from).sum();
  }

  /** Returns whether customers are served by a stage that has a review interval. */
  boolean isLastStageReviewed() {
    return lastReviewing == chain.size() - 1;
  }

  boolean varies(int stage) {
    return ordering.leadTimeSd(stage) > 0;
  }

  private double leadTime(int stage) {
    return chain.leadTime(stage);
  }

  private double negligibleTime() {
    return DeliveryWindow.ROUNDING * chain.totalLeadTime();
  }
}
