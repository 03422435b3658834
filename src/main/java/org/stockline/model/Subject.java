package org.stockline.model;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.Internal;

/**
 * A supply chain of any shape, as far as it takes to put one in words, in a diagram or in a saved
 * file.
 *
 * @hidden
 */
@Internal
public interface Subject extends Result {
  /**
   * A stage of a chain, or an item of a tree.
   *
   * @param feeds the name of the node that this one supplies; empty if it serves customers
   * @param quantity the pieces of this that go into one piece of that node
   */
  record Node(Stage stage, String feeds, int quantity, OrderingRule rule) {}

  /** Returns the nodes, in the order of the rows of {@link #toTable}. */
  List<Node> nodes();

  /**
   * Returns whether the nodes stand in one line, upstream first. If not, the first is the root of a
   * tree.
   */
  boolean isSerial();

  boolean hasDemand();

  Demand demand();

  Units units();
}
