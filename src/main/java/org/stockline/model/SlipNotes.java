package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import org.stockline.internal.Text;

/** Notes on times that are so far out of scale that they are probably in the wrong unit. */
final class SlipNotes {
  /** A gamma time with this sd, in means, is under a fifth of its mean more often than not. */
  private static final double LARGEST_USUAL_SD = 2;

  /** A weekly review with delivery the next day is still within this many total lead times. */
  private static final double LONGEST_USUAL_REVIEW = 10;

  private static final String ADVICE =
      " Check that it is in the same unit: 6 days, among lead times in years, is 6.0/365.";

  private SlipNotes() {}

  static List<String> of(SerialChain chain) {
    List<String> notes = new ArrayList<>();
    Ordering ordering = chain.ordering();
    double total = chain.totalLeadTime();
    for (int j = 0; j < ordering.given().size(); j++) {
      Stage stage = chain.stages().get(j);
      if (ordering.leadTimeSd(j) > LARGEST_USUAL_SD * stage.leadTime()) {
        notes.add(
            "The lead time sd of "
                + Text.quote(stage.name())
                + " is far larger than its lead time."
                + ADVICE);
      }
      if (total > 0 && ordering.given().get(j).review() > LONGEST_USUAL_REVIEW * total) {
        notes.add(
            "The review interval of "
                + Text.quote(stage.name())
                + " is far longer than the lead times."
                + ADVICE);
      }
    }
    return notes;
  }
}
