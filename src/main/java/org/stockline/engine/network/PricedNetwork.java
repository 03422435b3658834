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
import org.stockline.model.Network;
import org.stockline.model.ServiceTarget;

/**
 * A network with a branch, as one item of a catalog. Its failure is the share of its units that is
 * short.
 */
public final class PricedNetwork implements PricedItem {
  private final Network network;
  private final ServiceTarget target;
  private final double floor;
  private final double tolerance;
  private final double[] hints;

  /**
   * The target gives the measure and the window. Each store must meet the floor, and any target of
   * its own.
   */
  public PricedNetwork(Network network, ServiceTarget target, double floor, double tolerance) {
    this.network = network;
    this.target = target;
    this.floor = floor;
    this.tolerance = tolerance;
    hints = new double[network.stages().size()];
  }

  private SiteSearch search(SitePaths paths, double price, Objective.Effort effort) {
    IntToDoubleFunction floors =
        store -> Math.max(floor, network.ownTarget(store).map(ServiceTarget::level).orElse(0.0));
    return new SiteSearch(
        new Objective(paths, price, floors, effort, Objective.allFree(network), hints),
        SiteBacklog.withAmpleSupply(paths, 0),
        Incumbent.USABLE_TOLERANCE * tolerance);
  }

  private SitePaths paths() {
    return new SitePaths(network, store -> target);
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
          Job.finishes(System.nanoTime(), Settings.current().timeLimit(), proof::solve);
          Choice best =
              proof.best().orElseGet(() -> search(paths, price, Objective.Effort.GUESS).solve());
          return new Priced(option(best), proof.lowerBound());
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
