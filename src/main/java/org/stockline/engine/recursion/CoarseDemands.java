package org.stockline.engine.recursion;

import java.util.HashMap;
import java.util.Map;

/**
 * The stages' demands of a finer instance, rounded to a larger unit. A search on them is quick, and
 * only approximate.
 */
final class CoarseDemands extends StageDemands {
  private final StageDemands fine;
  private final int unit;

  /** Stages that share a demand share the rounded one too. */
  private final Map<Mass, Mass> rounded = new HashMap<>();

  CoarseDemands(StageDemands fine, int unit) {
    super(fine.chain, fine.exposure);
    this.fine = fine;
    this.unit = unit;
  }

  @Override
  Mass computeDemand(int k) {
    return rounded.computeIfAbsent(fine.of(k), mass -> mass.inUnitsOf(unit));
  }

  @Override
  Curve computeFailureAt(int k) {
    return fine.failureAt(k).inUnitsOf(unit);
  }

  @Override
  Curve computeFailureFrom(int k) {
    return fine.failureFrom(k).inUnitsOf(unit);
  }

  @Override
  public int lowest(int from, int end) {
    return Math.floorDiv(fine.lowest(from, end), unit);
  }

  @Override
  public int highestFrom(int k) {
    return (fine.highestFrom(k) - 1) / unit + 1;
  }
}
