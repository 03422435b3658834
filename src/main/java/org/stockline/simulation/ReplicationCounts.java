package org.stockline.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * What one replication counted over the span that it observed. A unit-time is one unit for one unit
 * of time.
 */
final class ReplicationCounts {
  final double span;
  final double[] unitTimeOnHand;

  /** The units that each stage handed to customers, and those of them that were on time. */
  final double[] units;

  final double[] unitsOnTime;

  final List<SamplePath.Point> path = new ArrayList<>();
  double unitTimeOwed;
  double overdueTime;

  double waitingTime;

  ReplicationCounts(double span, int items) {
    this.span = span;
    unitTimeOnHand = new double[items];
    units = new double[items];
    unitsOnTime = new double[items];
  }
}
