package org.stockline.solve;

import java.util.List;
import java.util.Locale;
import org.stockline.engine.exact.BranchAndBound;
import org.stockline.engine.exact.NodeLog;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/** The working of the exact solver: the nodes of its tree, and their bounds. */
public final class ExactSearch extends DescribedResult {
  private final Solution solution;
  private final double rootBound;
  private final long nodeCount;
  private final List<Node> nodes;

  /** What became of a node. */
  public enum Outcome {
    /** Its bound left room for a cheaper policy, so the search went on below it. */
    EXPLORED,
    /** Its bound ruled out everything below it. */
    PRUNED,
    /** It is a whole policy that meets the target, and its bound is its cost. */
    FEASIBLE
  }

  /**
   * A choice of one stage's echelon level, after those of its ancestors.
   *
   * @param id the node's number, from 1
   * @param parent the number of its parent, or 0 for the root
   * @param stage the stage whose level it fixes
   * @param echelonLevel the level
   * @param highestLevel the same level, unless the node stands for several that rarely bind
   * @param lowerBound a cost that no feasible policy under this node is below
   * @param outcome what became of it
   */
  public record Node(
      int id,
      int parent,
      String stage,
      int echelonLevel,
      int highestLevel,
      double lowerBound,
      Outcome outcome) {}

  /** Runs the exact solver. */
  ExactSearch(TimedSearch search, boolean keepNodes) {
    NodeLog log = new NodeLog();
    BranchAndBound solver =
        new BranchAndBound(search.instance, search.incumbent, keepNodes ? log : null);
    solution = search.prove(Method.OPTIMAL, solver::run);
    rootBound = solver.rootBound() + search.instance.waitingCost;
    nodeCount = solver.nodes();
    nodes = log.nodes().stream().map(node -> named(node, search.instance)).toList();
  }

  private static Node named(NodeLog.Node node, Instance instance) {
    return new Node(
        node.id(),
        node.parent(),
        instance.name(node.stage()),
        node.from(),
        node.to(),
        node.bound() + instance.waitingCost,
        Outcome.valueOf(node.outcome().name()));
  }

  /** Returns the answer. */
  public Solution solution() {
    return solution;
  }

  /** Returns the lower bound before any level was fixed. */
  public double rootBound() {
    return rootBound;
  }

  /** Returns how many nodes the search visited in all. */
  public long nodeCount() {
    return nodeCount;
  }

  /**
   * Returns up to 5,000 nodes of the main tree: those explored and, of those pruned, the two next
   * to them on each side.
   */
  public List<Node> nodes() {
    return nodes;
  }

  /** Columns: id, parent, stage, echelon_level, highest_level, lower_bound, outcome. */
  @Override
  public Table toTable() {
    return Tables.of("Nodes", nodes)
        .integer("id", Node::id)
        .integer("parent", Node::parent)
        .text("stage", Node::stage)
        .integer("echelon_level", Node::echelonLevel)
        .integer("highest_level", Node::highestLevel)
        .cost("lower_bound", Node::lowerBound)
        .text("outcome", node -> node.outcome().name().toLowerCase(Locale.ROOT))
        .build();
  }

  @Override
  public List<String> notes() {
    return solution.notes();
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(List.of(solution.outcome()));
  }

  @Override
  public String toString() {
    return solution
        + ". The search visited "
        + Text.count(nodeCount, "node")
        + ", from a root bound of "
        + solution.chain().view().units().money(rootBound);
  }
}
