package org.stockline.evaluation.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;

/**
 * Works out the stock and the service of policies for one chain and one window, by the recursion
 * that suits the chain: {@link Backlog} for the paper's model, {@link OrderingBacklog} with
 * ordering options, and {@link WideEvaluation} for demand that is too wide to count unit by unit.
 */
public final class Evaluator {
  private static final String PROGRESS_LABEL = "Evaluating";

  private final ChainView chain;
  private final Exposure exposure;

  /**
   * A policy with the averages of each stage, and its service if a measure was named, or else NaN.
   */
  public record Performance(Policy policy, List<StageAverages> stages, double service) {}

  public Evaluator(ChainView chain, double window) {
    this(chain, new Exposure(chain, window));
  }

  private Evaluator(ChainView chain, Exposure exposure) {
    this.chain = chain;
    this.exposure = exposure;
  }

  /** Returns the evaluator for another window, which shares this one's work. */
  public Evaluator within(double window) {
    return new Evaluator(chain, exposure.within(window));
  }

  /** Returns the distributions that the evaluation uses, for a search to share. */
  public Exposure exposure() {
    return exposure;
  }

  /** Returns a policy's service. Every method's feasibility rests on this one computation. */
  public double service(Policy policy, ServiceTarget.Measure measure) {
    PlannedBackorders.check(chain, policy, exposure.window().window());
    return Job.run(
        PROGRESS_LABEL,
        () ->
            chain.countingUnit() > 1
                ? wide(measure).service(policy)
                : serviceUnitByUnit(policy, measure));
  }

  /** Runs the exact recursion as far as the last stage that can decide service. */
  private double serviceUnitByUnit(Policy policy, ServiceTarget.Measure measure) {
    StageRecursion recursion = start();
    int last = exposure.lastDeciding();
    double service = 1;
    for (int j = 0; j <= last; j++) {
      service = recursion.serve(service, policy.echelonLevels().get(j), measure);
      if (j < last) {
        recursion.pass(policy.localLevels().get(j));
      }
    }
    return service;
  }

  private WideEvaluation wide(ServiceTarget.Measure measure) {
    return new WideEvaluation(chain, exposure, measure);
  }

  /** Returns the service that a stage gives at once, to the next or to customers. */
  public static double ownService(
      ChainView chain, Policy policy, int stage, ServiceTarget.Measure measure) {
    int[] levels =
        policy.localLevels().stream().limit(stage + 1L).mapToInt(level -> level).toArray();
    return new Evaluator(chain.upTo(stage), 0).service(Policy.local(levels), measure);
  }

  /**
   * Returns each stage's averages, and finds the service on the same walk if a measure is named.
   */
  public Performance evaluate(Policy policy, ServiceTarget.@Nullable Measure measure) {
    PlannedBackorders.check(chain, policy, exposure.window().window());
    return Job.run(
        PROGRESS_LABEL,
        () -> {
          if (chain.countingUnit() > 1) {
            WideEvaluation wide = wide(measure == null ? ServiceTarget.Measure.PONI : measure);
            double service = measure == null ? Double.NaN : wide.service(policy);
            return new Performance(policy, wide.stocks(policy), service);
          }
          StageRecursion recursion = start();
          List<StageAverages> stocks = new ArrayList<>();
          double service = 1;
          for (int j = 0; j < chain.size(); j++) {
            Job.advance(j / (double) chain.size());
            if (measure != null) {
              service = recursion.serve(service, policy.echelonLevels().get(j), measure);
            }
            double onHand = recursion.pass(policy.localLevels().get(j));
            stocks.add(StageAverages.of(chain, j, onHand, recursion.meanBackorders()));
          }
          return new Performance(policy, stocks, measure == null ? Double.NaN : service);
        });
  }

  /**
   * Evaluates a policy that was found in a larger unit, with its last local level set afresh to
   * just meet a target that has this window.
   *
   * @param isHurried says whether time is too short for the finest check of the service
   */
  public Performance meeting(Policy policy, ServiceTarget target, BooleanSupplier isHurried) {
    WideEvaluation wide = wide(target.measure());
    return Job.run(
        PROGRESS_LABEL,
        () -> {
          WideEvaluation.Checked found = wide.meeting(policy, target, isHurried);
          return new Performance(found.policy(), wide.stocks(found.policy()), found.service());
        });
  }

  /** Returns one stage's modified lead-time demand D~_j. */
  public Distribution modifiedDemand(Policy policy, int stage) {
    return Job.run(
        PROGRESS_LABEL,
        () -> {
          StageRecursion recursion = start();
          policy.localLevels().subList(0, stage).forEach(recursion::pass);
          return recursion.modifiedDemand();
        });
  }

  private StageRecursion start() {
    return chain.ordering().isPlain()
        ? new Backlog(exposure.window())
        : new OrderingBacklog(chain.ordering(), exposure);
  }
}
