package org.stockline.study;

import org.stockline.internal.Text;

/** The warning that a study carries when some of its searches did not finish. */
final class TimeLimitNote {
  private TimeLimitNote() {}

  static String of(long stopped) {
    return stopped == 0
        ? ""
        : ". The time limit stopped "
            + Text.count(stopped)
            + " of the searches, whose costs may be too high";
  }
}
