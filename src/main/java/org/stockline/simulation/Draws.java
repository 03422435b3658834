package org.stockline.simulation;

import java.util.List;
import java.util.SplittableRandom;

/**
 * The random numbers of one replication.
 *
 * @param replication its number, from 0
 */
record Draws(SplittableRandom random, int replication) {
  static final int REPLICATIONS = 20;

  /**
   * None of these shares a factor with the number of replications, so each visits every stratum.
   */
  private static final List<Integer> STRIDES = List.of(1, 9, 3, 13, 7, 17, 11, 19);

  /** Only the first replication keeps its sample path, since one is all that a plot shows. */
  boolean keepsPath() {
    return replication == 0;
  }

  /**
   * Returns a share from 0 to 1 that is drawn once for a whole replication, such as the offset
   * between two calendars. Twenty independent draws would not average out however long each run is,
   * so each replication draws from a twentieth of its own.
   *
   * @param which tells apart the shares of one replication
   */
  double stratified(int which) {
    int stratum = replication * STRIDES.get(which % STRIDES.size()) % REPLICATIONS;
    return (stratum + random.nextDouble()) / REPLICATIONS;
  }

  /** Returns the time to the next event of a Poisson process. */
  double timeToNext(double rate) {
    return -StrictMath.log(1 - random.nextDouble()) / rate;
  }
}
