package org.stockline.engine.exact;

import java.util.ArrayList;
import java.util.List;

/** Records the nodes of the exact search, so that its tree can be shown. */
public final class NodeLog {
  static final int ROOT = 0;

  /** Later nodes are not kept, since no plot of the tree could show them. */
  private static final int MOST_NODES = 5000;

  /** How many pruned levels are kept on each side of those that survive. */
  private static final int NEIGHBOURS = 2;

  private final List<Node> nodes = new ArrayList<>();

  public enum Outcome {
    EXPLORED,
    PRUNED,
    FEASIBLE
  }

  /** A range of levels for one stage, and a bound on every policy that goes on from there. */
  public record Node(
      int id, int parent, int stage, int from, int to, double bound, Outcome outcome) {}

  /** Records a node, and returns its id. */
  int add(int parent, int stage, int from, int to, double bound, Outcome outcome) {
    int id = nodes.size() + 1;
    if (id <= MOST_NODES) {
      nodes.add(new Node(id, parent, stage, from, to, bound, outcome));
    }
    return id;
  }

  /**
   * Records the pruned levels on either side of those that survive, which are {@code from} to
   * {@code to}.
   */
  void addPruned(int parent, int stage, int least, double[] bounds, int from, int to) {
    for (int t = Math.max(least, from - NEIGHBOURS);
        t <= to + NEIGHBOURS && t - least < bounds.length;
        t++) {
      if (t < from || t > to) {
        add(parent, stage, t, t, bounds[t - least], Outcome.PRUNED);
      }
    }
  }

  int size() {
    return nodes.size();
  }

  /** Forgets a round that the next one will repeat. */
  void truncate(int size) {
    nodes.subList(size, nodes.size()).clear();
  }

  public List<Node> nodes() {
    return List.copyOf(nodes);
  }
}
