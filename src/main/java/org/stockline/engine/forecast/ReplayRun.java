package org.stockline.engine.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.stockline.internal.job.Job;

/**
 * Moves actual sales through a chain or a tree, with each period's sales spread evenly over it.
 * Every count is cumulative: a site has been sent the lesser of all that it ordered and its part of
 * all that reached its supplier. Every site begins at its level.
 *
 * <p>A period is cut into steps, and each count is kept at two points of a step: its start, after
 * the reviews and the deliveries due then, and its end, before the next. Between the two it is
 * taken to be a straight line.
 */
public final class ReplayRun {
  /** Rounding may put a count off by this share of itself, or of one batch. */
  private static final double ROUNDING = 1e-11;

  private final List<Site> sites;
  private final IntBinaryOperator levels;
  private final int periods;
  private final int stepsPerPeriod;
  private final int wait;

  /**
   * The number of points in the periods with sales. {@link #points} adds those in which the last
   * unit may still wait.
   */
  private final int pointsWithSales;

  private final int points;

  /** For each period, the units that were served in time. */
  public final double[] served;

  /** For each period, the units on the stores' shelves at its end, and those owed to customers. */
  public final double[] onShelf;

  public final double[] backorders;

  /** For each site, its mean stock on hand. */
  public final double[] meanOnHand;

  /** For each store, by its index, the share of each period in which no unit is overdue. */
  public final double[][] inTime;

  /**
   * One site, which comes after its supplier. Its times are in steps, and a review interval of 0 is
   * continuous review.
   *
   * @param sold the units that the customers at or below it asked for in each period
   */
  @SuppressWarnings("ArrayRecordComponent") // The sales never change, and are never compared.
  public record Site(
      List<Integer> receivers, int leadTime, int reviewInterval, int batch, double[] sold) {}

  /**
   * Runs the replay.
   *
   * @param levels gives the echelon level of a site in a period
   * @param wait the steps that a unit may wait, and still be in time
   */
  public ReplayRun(List<Site> sites, IntBinaryOperator levels, int stepsPerPeriod, int wait) {
    this.sites = sites;
    this.levels = levels;
    this.stepsPerPeriod = stepsPerPeriod;
    this.wait = wait;
    periods = sites.get(0).sold.length;
    pointsWithSales = 2 * periods * stepsPerPeriod;
    points = pointsWithSales + 2 * wait;
    served = new double[periods];
    onShelf = new double[periods];
    backorders = new double[periods];
    meanOnHand = new double[sites.size()];
    inTime = new double[sites.size()][];
    receive(0, atReviews(0, ordered(0), 0), 0);
  }

  /**
   * Returns all that a site would have ordered under continuous review, its first stock included.
   */
  private double[] ordered(int site) {
    Job.poll();
    double[] sold = sites.get(site).sold;
    int batch = sites.get(site).batch;
    // Orders differ from the first site's starting level by whole batches.
    int origin = levels.applyAsInt(0, 0);
    double[] ordered = new double[points];
    double before = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int t = 0, point = 0; t < periods; t++) {
      int level = levels.applyAsInt(site, t);
      double perStep = sold[t] / stepsPerPeriod;
      for (int i = 1; i <= 2 * stepsPerPeriod; i++) {
        int stepsDone = i / 2;
        double wanted = before + perStep * stepsDone + level;
        if (batch > 1) {
          wanted =
              origin + batch * Math.floor((wanted - origin) / batch * (1 + ROUNDING) + ROUNDING);
        }
        most = wanted > most ? wanted : most;
        ordered[point++] = most;
      }
      before += sold[t];
    }
    Arrays.fill(ordered, pointsWithSales, points, most);
    return ordered;
  }

  /**
   * Turns what has been set aside for a site into what has been sent, in place. One of its reviews
   * falls on the step of its supplier's first delivery.
   */
  private double[] atReviews(int site, double[] allocated, int firstDelivery) {
    int interval = sites.get(site).reviewInterval;
    for (int point = 1; interval > 0 && point < points; point++) {
      if (point % 2 == 1 || (point / 2 - firstDelivery) % interval != 0) {
        allocated[point] = allocated[point - 1];
      }
    }
    return allocated;
  }

  /** Delays what has been sent to a site by its lead time, in place, and passes it on. */
  private void receive(int site, double[] sent, int suppliersFirstDelivery) {
    int delay = (int) Math.min(points, 2L * sites.get(site).leadTime);
    double start = sent[0];
    System.arraycopy(sent, 0, sent, delay, points - delay);
    Arrays.fill(sent, 0, delay, start);
    if (sites.get(site).receivers.isEmpty()) {
      serve(site, sent);
    } else {
      supply(site, sent, suppliersFirstDelivery + sites.get(site).leadTime);
    }
  }

  private void supply(int site, double[] arrived, int firstDelivery) {
    List<Integer> receivers = sites.get(site).receivers;
    double[] allOrdered = ordered(receivers.get(0));
    for (int receiver : receivers.subList(1, receivers.size())) {
      allOrdered = MathArrays.ebeAdd(allOrdered, ordered(receiver));
    }
    double kept = mean(arrived);
    for (int receiver : receivers) {
      double[] own = receivers.size() == 1 ? allOrdered : ordered(receiver);
      double[] sent = atReviews(receiver, allocated(own, allOrdered, arrived), firstDelivery);
      kept -= mean(sent);
      receive(receiver, sent, firstDelivery);
    }
    meanOnHand[site] = kept > ROUNDING * arrived[points - 1] ? kept : 0;
  }

  /**
   * First come, first served: a receiver has what it had ordered by the moment when all the orders
   * added up to the supply.
   */
  private double[] allocated(double[] own, double[] all, double[] supply) {
    double[] allocated = new double[points];
    for (int point = 0, filled = 0; point < points; point++) {
      if (supply[point] >= all[point]) {
        allocated[point] = own[point];
        continue;
      }
      while (all[filled] <= supply[point]) {
        filled++;
      }
      double ownBefore = filled == 0 ? 0 : own[filled - 1];
      double allBefore = filled == 0 ? 0 : all[filled - 1];
      allocated[point] =
          ownBefore
              + (supply[point] - allBefore)
                  * ((own[filled] - ownBefore) / (all[filled] - allBefore));
    }
    return allocated;
  }

  private double mean(double[] counts) {
    double sum = 0;
    for (int point = 0; point < pointsWithSales; point++) {
      sum += counts[point];
    }
    return sum / pointsWithSales;
  }

  private void serve(int store, double[] arrived) {
    double[] sold = sites.get(store).sold;
    double before = 0;
    double onHand = 0;
    inTime[store] = new double[periods];
    for (int t = 0, point = 0; t < periods; t++) {
      double perStep = sold[t] / stepsPerPeriod;
      double rounding = ROUNDING * (before + sold[t]);
      double stepsInTime = 0;
      for (int step = 0; step < stepsPerPeriod; step++, point += 2) {
        double atStart = before + perStep * step;
        double atEnd = atStart + perStep;
        onHand += meanAboveZero(arrived[point] - atStart, arrived[point + 1] - atEnd);
        stepsInTime +=
            shareNotBelowZero(
                arrived[point + 2 * wait] - atStart,
                arrived[point + 2 * wait + 1] - atEnd,
                rounding);
      }
      before += sold[t];
      inTime[store][t] = stepsInTime / stepsPerPeriod;
      served[t] += sold[t] * inTime[store][t];
      double net = arrived[point - 1] - before;
      onShelf[t] += net > rounding ? net : 0;
      backorders[t] += -net > rounding ? -net : 0;
    }
    meanOnHand[store] = onHand / periods / stepsPerPeriod;
  }

  /** Returns the share of a straight line between two values that is not below 0. */
  private static double shareNotBelowZero(double first, double last, double rounding) {
    double higher = first > last ? first : last;
    double lower = first > last ? last : first;
    return lower >= -rounding ? 1 : higher <= rounding ? 0 : higher / (higher - lower);
  }

  /** Returns the mean of the positive part of such a line. */
  private static double meanAboveZero(double first, double last) {
    return first >= 0 && last >= 0
        ? (first + last) / 2
        : Math.max(first, last) * shareNotBelowZero(first, last, 0) / 2;
  }
}
