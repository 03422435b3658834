package org.stockline.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.Assembly;
import org.stockline.model.ChainView;
import org.stockline.model.Ordering;
import org.stockline.model.Policy;
import org.stockline.model.Stage;
import org.stockline.probability.demand.DemandProcess;

/**
 * What is simulated: items in release order, the product last. A chain is a tree in which each item
 * has one component. Every quantity counts the products that it would make, and not an item's own
 * pieces.
 */
record SimulatedSystem(DemandProcess demand, List<Node> nodes, Ordering ordering) {
  /**
   * One item.
   *
   * @param parent the index of the item it goes into, or -1 for the product
   * @param pieces how many of it one product takes
   * @param level its echelon level
   * @param lag how long after the item before it in release order a matching unit may be released;
   *     negative where the item before is its component, whose arrival already sets that time
   */
  record Node(
      String name,
      int parent,
      double leadTime,
      double holdingCost,
      long pieces,
      long level,
      double lag) {}

  static SimulatedSystem of(ChainView chain, Policy policy) {
    chain.checkUsable();
    chain.checkLevels(policy);
    List<Node> nodes = new ArrayList<>();
    for (int j = 0; j < chain.size(); j++) {
      Stage stage = chain.stages().get(j);
      nodes.add(
          new Node(
              stage.name(),
              j + 1 < chain.size() ? j + 1 : -1,
              stage.leadTime(),
              stage.holdingCost(),
              1,
              policy.echelonLevels().get(j),
              -1));
    }
    return new SimulatedSystem(chain.demand(), nodes, chain.ordering());
  }

  static SimulatedSystem of(Assembly assembly, Map<String, ? extends Number> levels) {
    List<Assembly.Item> order = assembly.releaseOrder();
    List<String> names = order.stream().map(Assembly.Item::name).toList();
    if (!levels.keySet().equals(Set.copyOf(names))) {
      throw new IllegalArgumentException(
          "echelon levels are given for "
              + new TreeSet<>(levels.keySet())
              + "; give one for each of "
              + names);
    }
    List<Node> nodes = new ArrayList<>();
    long matchable = Long.MAX_VALUE;
    for (int i = 0; i < order.size(); i++) {
      Assembly.Item item = order.get(i);
      long pieces = assembly.piecesPerProduct(item.name());
      String field = Text.named("item", item.name()) + ": echelon level";
      double level =
          Checks.notNegative(field, Objects.requireNonNull(levels.get(item.name())).doubleValue());
      if (level % (double) pieces != 0 || level / (double) pieces > Integer.MAX_VALUE) {
        throw Checks.bad(
            field,
            level,
            "is not a whole number of products' worth, up to "
                + Text.count(Integer.MAX_VALUE)
                + "; give a multiple of "
                + pieces);
      }
      // A balanced policy never gets further ahead than the items before can match.
      matchable = Math.min(matchable, (long) level / pieces);
      double lag =
          i == 0 || order.get(i - 1).parent().equals(item.name())
              ? -1
              : assembly.totalLeadTime(names.get(i - 1)) - assembly.totalLeadTime(item.name());
      nodes.add(
          new Node(
              item.name(),
              names.indexOf(item.parent()),
              item.leadTime(),
              item.holdingCost(),
              pieces,
              matchable,
              lag));
    }
    return new SimulatedSystem(assembly.demand().process(), nodes, Ordering.PLAIN);
  }

  /** Starts the schedule of a replication that has about so many events per unit of time. */
  OrderSchedule schedule(double eventRate, Draws draws) {
    return new OrderSchedule(
        IntStream.range(0, nodes.size())
            .mapToObj(
                i ->
                    new OrderSchedule.Link(
                        i - 1, nodes.get(i).leadTime(), ordering.rule(i), eventRate))
            .toList(),
        draws);
  }

  /** Returns the longest time from a first release to a finished product. */
  double longestLeadTime() {
    double time = 0;
    for (int i = 0; i >= 0; i = nodes.get(i).parent()) {
      time += nodes.get(i).leadTime();
    }
    return time;
  }

  /** Returns a time after which nothing depends on how a run began. */
  double warmUp() {
    return ordering.isPlain() ? longestLeadTime() : ordering.longestTime();
  }

  /** Returns about how long the slowest cycle of ordering and delivery takes. */
  double cycle() {
    return longestLeadTime()
        + ordering.longestReviewWait()
        + (ordering.batch(0) - 1) / demand.mean();
  }

  /** Returns about how many events can be pending at once. */
  double pendingEvents() {
    return (demand.isNormal() ? 0 : demand.orderRate())
        * nodes.stream().mapToDouble(node -> node.leadTime() + Math.max(0, node.lag())).sum();
  }
}
