package org.stockline.simulation;

import java.util.ArrayList;
import java.util.List;

/** What one run counted over the span that it observed. */
final class Totals {
  final double span;
  final double[] stockTime;
  final List<SamplePath.Point> path = new ArrayList<>();
  double backorderTime;
  double overdueTime;
  double units;
  double unitsOnTime;
  double waitingTime;

  Totals(double span, int items) {
    this.span = span;
    stockTime = new double[items];
  }
}
