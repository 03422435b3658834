package org.stockline.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.demand.DemandProcess;
import tech.tablesaw.api.Table;

/**
 * A supply chain of any shape, as far as it takes to put one in words, in a diagram or in a saved
 * file.
 *
 * @hidden
 */
@Internal
public interface SupplyStructure {
  /**
   * How the nodes are linked.
   *
   * @hidden
   */
  enum Shape {
    /** They stand in one line, upstream first. */
    CHAIN,
    /** The first is the product, and each other goes into its parent. */
    ASSEMBLY,
    /** The first is supplied from outside, and each other by its parent. */
    NETWORK
  }

  /**
   * A stage of a chain, an item of an assembly, or a site of a network.
   *
   * @param parent the name of its neighbour towards the first node; empty for that one
   * @param quantity the pieces of this that go into one piece of its parent
   * @param demand a store's own demand
   * @param target a store's own target
   * @hidden
   */
  record Node(
      Stage stage,
      String parent,
      int quantity,
      OrderingRule rule,
      @Nullable DemandProcess demand,
      @Nullable ServiceTarget target) {
    Node(Stage stage, String parent, int quantity, OrderingRule rule) {
      this(stage, parent, quantity, rule, null, null);
    }
  }

  /** Returns the nodes, in the order of the rows of {@link #toTable}. */
  List<Node> nodes();

  Shape shape();

  boolean hasDemand();

  /** Returns the demand of all customers together. */
  DemandProcess demand();

  UnitSystem units();

  List<String> notes();

  /** Returns a row for each node, with the columns of the public type's table. */
  Table toTable();
}
