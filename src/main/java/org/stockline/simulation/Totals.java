package org.stockline.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * What one replication counted over the span that it observed. A unit-time is one unit for one unit
 * of time.
 */
final class Totals {
  final double span;
  final double[] unitTimeOnHand;
  final List<SamplePath.Point> path = new ArrayList<>();
  double unitTimeOwed;
  double overdueTime;
  double units;
  double unitsOnTime;
  double waitingTime;

  Totals(double span, int items) {
    this.span = span;
    unitTimeOnHand = new double[items];
  }
}
