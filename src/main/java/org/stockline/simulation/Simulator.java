package org.stockline.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.Assembly;
import org.stockline.model.ChainView;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.Stage;
import org.stockline.model.SupplyStructure;

/**
 * Chooses the kind of replication that suits a chain, a network or a tree, and runs it on all
 * cores.
 *
 * @hidden
 */
@Internal
public final class Simulator {
  /** Each event that is pending takes memory, so their number is capped. */
  private static final double MOST_PENDING_EVENTS = 2_100_000;

  private static final long BYTES_PER_EVENT = 100;

  /**
   * What is run.
   *
   * @param stages the stages or items, in the order in which a replication counts them
   * @param pieces gives how many pieces of each a unit stands for
   * @param pendingEvents about how many events can be pending at once
   */
  private record Model(
      List<Stage> stages,
      IntToLongFunction pieces,
      double pendingEvents,
      Function<Draws, ReplicationCounts> replicate) {}

  private Simulator() {}

  /** Simulates a network. */
  public static Simulation simulate(
      NetworkView network, Map<String, ? extends Number> localLevels, SimulationOptions options) {
    int[] levels = network.levels(localLevels);
    Model model =
        network
            .asChain()
            .map(chain -> model(SimulatedSystem.of(chain, Policy.local(levels)), options))
            .orElseGet(() -> model(network, levels, options));
    return run(network, Arrays.stream(levels).boxed().toList(), model, options);
  }

  /** Simulates a chain. */
  public static Simulation simulate(ChainView chain, Policy policy, SimulationOptions options) {
    return run(
        chain, policy.echelonLevels(), model(SimulatedSystem.of(chain, policy), options), options);
  }

  /** Simulates a tree. */
  public static Simulation simulate(
      Assembly assembly, Map<String, ? extends Number> echelonLevels, SimulationOptions options) {
    SimulatedSystem system = SimulatedSystem.of(assembly, echelonLevels);
    return run(
        assembly.view(),
        assembly.items().stream().map(item -> echelonLevels.get(item.name())).toList(),
        model(system, options),
        options);
  }

  private static Simulation run(
      SupplyStructure structure,
      List<? extends Number> levels,
      Model model,
      SimulationOptions options) {
    double pending = model.pendingEvents;
    if (pending > MOST_PENDING_EVENTS) {
      throw Checks.bad(
          "mean customer orders on their way",
          Math.rint(pending),
          "is past the simulation's limit of "
              + Text.count((long) MOST_PENDING_EVENTS)
              + (structure.shape() == SupplyStructure.Shape.NETWORK
                  ? "; "
                  : "; simulate Demand.normal with the same mean and variance, or ")
              + "count demand in a larger unit");
    }
    long[] seeds = new SplittableRandom(options.seed()).longs(Draws.REPLICATIONS).toArray();
    List<ReplicationCounts> runs =
        Parallel.map(
            "Simulating",
            Draws.REPLICATIONS,
            Math.round(pending) * BYTES_PER_EVENT,
            i -> model.replicate.apply(new Draws(new SplittableRandom(seeds[i]), i)));
    return new Simulation(structure, levels, options, model.stages, model.pieces, runs);
  }

  private static Model model(SimulatedSystem system, SimulationOptions options) {
    boolean flow = system.demand().isNormal();
    int observations = (int) Math.min(Integer.MAX_VALUE, options.orders() / Draws.REPLICATIONS);
    return new Model(
        system.nodes().stream()
            .map(node -> new Stage(node.name(), node.leadTime(), node.holdingCost()))
            .toList(),
        item -> system.nodes().get(item).pieces(),
        system.pendingEvents(),
        draws ->
            flow
                ? new FlowReplication(system, options.window(), draws).run(observations)
                : new Replication(system, ordersPerRun(options), options.window(), draws).run());
  }

  private static Model model(NetworkView network, int[] levels, SimulationOptions options) {
    return new Model(
        network.stages(),
        site -> 1,
        NetworkReplication.pendingEvents(network),
        draws ->
            new NetworkReplication(network, levels, ordersPerRun(options), options.window(), draws)
                .run());
  }

  private static double ordersPerRun(SimulationOptions options) {
    return options.orders() / (double) Draws.REPLICATIONS;
  }
}
