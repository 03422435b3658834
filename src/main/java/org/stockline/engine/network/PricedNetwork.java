package org.stockline.engine.network;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.Choice;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.evaluation.network.SitePaths;
import org.stockline.internal.Job;
import org.stockline.model.promise.Promise;

/**
 * A network with a branch, as one item of a catalog. Its failure is the share of its units that is
 * short.
 */
public final class PricedNetwork implements PricedItem {
  private final Promise promise;
  private final double tolerance;
  private final double[] hints;

  public PricedNetwork(Promise promise, double tolerance) {
    this.promise = promise;
    this.tolerance = tolerance;
    hints = new double[promise.stages().stages().size()];
  }

  private SiteSearch search(SitePaths paths, double price, Objective.Effort effort) {
    IntToDoubleFunction floors = store -> promise.at(store).least();
    return new SiteSearch(
        new Objective(paths, price, floors, effort, Objective.allFree(paths.network), hints),
        SiteBacklog.withAmpleSupply(paths, 0),
        Incumbent.USABLE_TOLERANCE * tolerance);
  }

  private SitePaths paths() {
    return new SitePaths(promise);
  }

  private Option option(Choice choice) {
    return new Option(choice.toArray(hints.length), choice.cost(), choice.shortage());
  }

  @Override
  public Priced solve(double price) {
    return Job.run(
        "Solving",
        () -> {
          SitePaths paths = paths();
          SiteSearch proof = search(paths, price, Objective.Effort.PROVE);
          boolean finished =
              Job.finishes(System.nanoTime(), Settings.current().timeLimit(), proof::solve);
          Choice best =
              proof.best().orElseGet(() -> search(paths, price, Objective.Effort.GUESS).solve());
          return new Priced(option(best), proof.lowerBound(), !finished);
        });
  }

  @Override
  public void list(double price, double ceiling, Consumer<Option> onEach) {
    search(paths(), price, Objective.Effort.PROVE)
        .within(ceiling, OptionalDouble.empty())
        .choices
        .forEach(choice -> onEach.accept(option(choice)));
  }
}
