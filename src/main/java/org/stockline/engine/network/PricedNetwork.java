package org.stockline.engine.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.Choice;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.evaluation.network.NetworkWork;
import org.stockline.internal.job.Job;
import org.stockline.model.NetworkView;
import org.stockline.model.promise.Promise;

/**
 * A network with a branch, as one item of a catalog. Its failure is the share of its units that is
 * short.
 */
public final class PricedNetwork implements PricedItem.WithEstimates {

  private final Promise promise;
  private final NetworkView network;
  private final NetworkWork work;
  private final double tolerance;
  private final double[] hints;

  public PricedNetwork(Promise promise, NetworkWork work, double tolerance) {
    this.promise = promise;
    this.work = work;
    network = promise.network().orElseThrow();
    this.tolerance = tolerance;
    hints = new double[promise.stages().size()];
  }

  private Objective objective(double price, Objective.Effort effort, int[] fixed) {
    return new Objective(
        work.firstSite(), promise, price, store -> promise.at(store).least(), effort, fixed, hints);
  }

  private SiteSearch search(Objective objective) {
    return new SiteSearch(objective, objective.first, Incumbent.USABLE_TOLERANCE * tolerance);
  }

  private SiteSearch proof(double price) {
    return search(objective(price, Objective.Effort.PROVE, Objective.allFree(network)));
  }

  private Option option(Choice choice) {
    return new Option(choice.toArray(hints.length), choice.cost(), choice.shortage());
  }

  /**
   * Chooses only the stores' levels anew. The other sites keep the levels of {@code start}, for
   * which the distributions are cached. While time allows, it also tries a first guess at all the
   * levels if the first site is at its lowest, and works out a tighter bound.
   */
  @Override
  public Priced estimate(double price, Option start) {
    Objective objective = objective(price, Objective.Effort.GUESS, start.levels());
    List<Choice> found = new ArrayList<>(List.of(search(objective).solve()));
    List<Double> bounds = new ArrayList<>(List.of(QuickBounds.withAmpleSupply(objective)));
    boolean finished =
        finishes(
            () -> {
              if (start.levels()[0] == objective.first.lowestLevel()) {
                found.add(guess(price, Objective.allFree(network)));
              }
              work.byCount()
                  .ifPresent(first -> bounds.add(QuickBounds.knowingTheBacklog(objective, first)));
            });
    Choice best = Collections.min(found, Comparator.comparingDouble(choice -> choice.value(price)));
    return new Priced(option(best), Collections.max(bounds), !finished);
  }

  private Choice guess(double price, int[] fixed) {
    return search(objective(price, Objective.Effort.GUESS, fixed)).solve();
  }

  private static boolean finishes(Runnable search) {
    return Job.finishes("Solving", Settings.current().timeLimit(), search);
  }

  @Override
  public Priced solve(double price) {
    if (price == 0 && promise.stores().allMatch(store -> promise.targetOf(store).isEmpty())) {
      Choice nothing = guess(0, Objective.allLowest(network));
      return new Priced(option(nothing), nothing.cost(), false);
    }
    SiteSearch proof = proof(price);
    boolean finished = finishes(proof::solve);
    Choice best = proof.best().orElseGet(() -> guess(price, Objective.allLowest(network)));
    return new Priced(option(best), proof.lowerBound(), !finished);
  }

  @Override
  public void list(double price, double ceiling, Consumer<Option> onEach) {
    proof(price)
        .within(ceiling, OptionalDouble.empty())
        .choices
        .forEach(choice -> onEach.accept(option(choice)));
  }
}
