package org.stockline.solve;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.Assembly;
import org.stockline.model.SerialChain;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/**
 * Stock levels for an assembly tree, in its own items and pieces. They assume a balanced policy: no
 * item is released earlier than the items with longer lead times can match.
 */
public final class AssemblySolution extends DescribedResult {
  private final Assembly assembly;
  private final List<Assembly.Item> order;
  private final Solution solution;

  AssemblySolution(Assembly assembly, Solution solution) {
    this.assembly = assembly;
    this.order = assembly.releaseOrder();
    this.solution = solution;
  }

  /**
   * Rosling's (1989) transformation. The items become stages in the order of their release, and
   * each stage's lead time is its item's total lead time less the next one's. A unit at a stage is
   * a matched set of all the items released so far that have not yet gone into their parents, and
   * costs what they cost.
   */
  static SerialChain equivalentChain(Assembly assembly) {
    List<Assembly.Item> order = assembly.releaseOrder();
    SerialChain chain = SerialChain.of(assembly.demand());
    Map<Assembly.Item, Double> unassembledCosts = new LinkedHashMap<>();
    for (int i = 0; i < order.size(); i++) {
      Assembly.Item item = order.get(i);
      unassembledCosts.keySet().removeIf(part -> part.parent().equals(item.name()));
      unassembledCosts.put(
          item, item.holdingCost() * (double) assembly.piecesPerProduct(item.name()));
      double next = i + 1 < order.size() ? assembly.totalLeadTime(order.get(i + 1).name()) : 0;
      BigDecimal leadTime =
          BigDecimal.valueOf(assembly.totalLeadTime(item.name()))
              .subtract(BigDecimal.valueOf(next));
      chain =
          chain.stage(
              item.name(),
              leadTime.doubleValue(),
              unassembledCosts.values().stream().mapToDouble(Double::doubleValue).sum());
    }
    return SerialChain.from(chain.view().described(assembly.view().units(), List.of()));
  }

  /** Returns the tree. */
  public Assembly assembly() {
    return assembly;
  }

  /** Returns the solution of the equivalent chain, which counts in products and holds the proof. */
  public Solution chainSolution() {
    return solution;
  }

  /**
   * Returns each item's echelon level, in pieces: those on order, on hand, or already built into
   * unsold products, less those owed to customers. The items are in release order.
   */
  public Map<String, Long> echelonLevels() {
    Map<String, Long> levels = new LinkedHashMap<>();
    for (int i = 0; i < order.size(); i++) {
      levels.put(order.get(i).name(), echelonLevel(i));
    }
    return Collections.unmodifiableMap(levels);
  }

  /** Returns the cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return solution.holdingCost();
  }

  /** Returns the service by the target's measure and window. */
  public double service() {
    return solution.service();
  }

  /** Returns whether a finished proof shows that no feasible balanced policy is cheaper. */
  public boolean isOptimal() {
    return solution.isOptimal();
  }

  private long pieces(int i) {
    return assembly.piecesPerProduct(order.get(i).name());
  }

  private long echelonLevel(int i) {
    return pieces(i) * solution.policy().echelonLevels().get(i);
  }

  /** Returns the part of an item's echelon level that is built into its parent's. */
  private double passedOn(int i) {
    return IntStream.range(0, order.size())
        .filter(k -> order.get(k).name().equals(order.get(i).parent()))
        .mapToDouble(k -> (double) echelonLevel(k) * order.get(i).quantity())
        .sum();
  }

  /** An item waits in every stage of the chain from its own up to its parent's. */
  private double onHand(int i) {
    double sets = 0;
    for (int k = i; k < order.size() && !order.get(k).name().equals(order.get(i).parent()); k++) {
      sets += solution.evaluation().stages().get(k).onHand();
    }
    return sets * (double) pieces(i);
  }

  /**
   * Columns: item, pieces_per_product, echelon_level, on_hand, cost, and the last two of {@code
   * Evaluation.toTable}.
   */
  @Override
  public Table toTable() {
    Tables<Integer> table =
        Tables.indexed("Stock by item", order.size())
            .text("item", i -> order.get(i).name())
            .large("pieces_per_product", this::pieces)
            .large("echelon_level", this::echelonLevel)
            .number("on_hand", this::onHand)
            .cost("cost", i -> onHand(i) * order.get(i).holdingCost());
    double rate = assembly.demand().mean();
    return table
        .number(
            "safety_stock",
            i ->
                echelonLevel(i)
                    - passedOn(i)
                    - (rate * (double) pieces(i)) * order.get(i).leadTime())
        .cover(assembly.view().units().scale(), i -> onHand(i) / (rate * (double) pieces(i)))
        .build();
  }

  @Override
  public List<String> notes() {
    return Notes.join(assembly.notes(), Notes.when(solution.reachedTimeLimit(), Notes.TIME_LIMIT));
  }

  @Override
  protected Description description() {
    return Description.ofAnswer(
            assembly.view(),
            solution.target(),
            saved -> saved.add(itemColumns()).demands(List.of(assembly.view())))
        .withSaved(saved -> SolutionInputs.addOutcomes(saved, List.of(solution.outcome())))
        .withDiagram(() -> IntStream.range(0, order.size()).mapToObj(this::diagramStock).toList());
  }

  private Tables<Assembly.Item> itemColumns() {
    return Tables.of("", order)
        .text("parent", Assembly.Item::parent)
        .time("lead_time", Assembly.Item::leadTime)
        .cost("holding_cost", Assembly.Item::holdingCost)
        .integer("quantity", Assembly.Item::quantity);
  }

  private Description.Stock diagramStock(int i) {
    return new Description.Stock(
        order.get(i).name(), "echelon level " + Text.count(echelonLevel(i)), onHand(i));
  }

  @Override
  public String toString() {
    return solution.toString();
  }
}
