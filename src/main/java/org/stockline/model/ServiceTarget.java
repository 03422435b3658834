package org.stockline.model;

import java.math.BigDecimal;
import java.util.Objects;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/**
 * The service that a policy must give: the constraint beta(s) &ge; beta of section 3 of Boyaci and
 * Gallego (2001).
 *
 * @param measure what is counted
 * @param level beta, the least acceptable service, strictly between 0 and 1
 * @param window how long a unit may wait and still count as on time (section 8)
 */
public record ServiceTarget(Measure measure, double level, double window) {
  /** Nearer to 0 or 1 than this, a double cannot tell service from its rounding error. */
  private static final double MARGIN = 0.999e-12;

  /** A way to measure service. */
  public enum Measure {
    /**
     * The share of units that wait no longer than the window. With none, and unit orders, it is
     * equation (2): P(D~_J &lt; s_J).
     */
    FILL_RATE,
    /**
     * The probability of non-negative inventory (section 6), P(D~_J &le; s_J): the share of time
     * with no unit overdue.
     */
    PONI;

    /** Returns the measure's name in a sentence. */
    public String label() {
      return this == PONI ? "PONI" : "fill rate";
    }
  }

  /** Checks the values. */
  public ServiceTarget {
    Objects.requireNonNull(measure, "measure");
    if (!(level > 0 && level < 1)) {
      String fix = "give a share such as 0.95" + (level == 0 ? Checks.INTEGER_DIVISION : "");
      if (level > 1 && level < 100) {
        fix =
            "did you mean "
                + Text.brief(BigDecimal.valueOf(level).movePointLeft(2).doubleValue())
                + "?";
      } else if (level == 1 || level == 100) {
        fix = "no finite stock serves everyone, so try 0.999";
      }
      throw Checks.bad("target", level, "is not between 0 and 1; " + fix);
    }
    if (level < MARGIN || 1 - level < MARGIN) {
      throw Checks.bad("target", level, "is too near 0 or 1 to compute; stay at least 1e-12 away");
    }
    window = Checks.notNegative("window", window);
  }

  /** Returns a target for the share of units served at once. */
  public static ServiceTarget fillRate(double level) {
    return new ServiceTarget(Measure.FILL_RATE, level, 0);
  }

  /** Returns a target for the share of time with no customer waiting. */
  public static ServiceTarget poni(double level) {
    return new ServiceTarget(Measure.PONI, level, 0);
  }

  /** Returns this target, counting a unit as on time if it waits no longer than the window. */
  public ServiceTarget within(double timeWindow) {
    return new ServiceTarget(measure, level, timeWindow);
  }

  /** Returns this target with another level, and the same measure and window. */
  public ServiceTarget withLevel(double other) {
    return new ServiceTarget(measure, other, window);
  }

  /** Returns whether this service is enough. It is the one test of feasibility for all methods. */
  public boolean isMetBy(double service) {
    return service >= level;
  }

  @Override
  public String toString() {
    return measure.label()
        + " "
        + Text.brief(level)
        + (window > 0 ? " within " + Text.brief(window) : "");
  }
}
