package org.stockline.model.promise;

import org.stockline.model.ServiceTarget;

/** How service is counted: a measure and a window, with no level to reach. */
public record Criterion(ServiceTarget.Measure measure, double window) {
  /** The share of units that are served at once. */
  public static final Criterion AT_ONCE = new Criterion(ServiceTarget.Measure.FILL_RATE, 0);

  public static Criterion of(ServiceTarget target) {
    return new Criterion(target.measure(), target.window());
  }

  /** Returns the target that asks for this level of service. */
  public ServiceTarget at(double level) {
    return new ServiceTarget(measure, level, window);
  }
}
