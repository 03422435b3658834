package org.stockline.study.catalog;

import org.stockline.internal.text.Checks;
import org.stockline.model.ServiceTarget;

/**
 * The least service that any plan must give an item. A floor of 0 is none.
 *
 * @param own the floor that was given for this item
 * @param common the floor that was given for the whole catalog since
 */
public record Floor(double own, double common) {
  public static final Floor NONE = new Floor(0, 0);

  /** Returns a floor's level, and refuses one that is no share. */
  public static double checked(double floor) {
    if (!(floor >= 0 && floor < 1)) {
      throw Checks.bad("floor", floor, "is not from 0 up to 1; give a share, such as 0.8 for 80%");
    }
    return floor == 0 ? 0 : ServiceTarget.fillRate(floor).level();
  }

  /** Returns the floor that holds. */
  public double level() {
    return Math.max(own, common);
  }
}
