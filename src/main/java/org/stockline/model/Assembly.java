package org.stockline.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.SupplyStructure.Node;
import org.stockline.probability.demand.DemandProcess;
import tech.tablesaw.api.Table;

/**
 * A product and the tree of components that go into it. Immutable: each method returns a new tree.
 *
 * <pre>{@code
 * Assembly.of(Demand.poisson(4), "Bike", 0.5, 4)
 *     .component("Frame", "Bike", 3, 1)
 *     .component("Wheel", "Bike", 1, 0.5, 2)
 * }</pre>
 */
public final class Assembly implements ModelInput {
  private static final long MOST_PER_PRODUCT = 1_000_000_000;

  private final DemandProcess demand;
  private final List<Item> items;
  private final Map<String, Item> byName = new LinkedHashMap<>();
  private final Provenance provenance;

  /**
   * One item of a tree.
   *
   * @param name any text, unique in its tree
   * @param parent the item that it goes into; empty for the product
   * @param leadTime the time to buy it, or to make it once its components are on hand
   * @param holdingCost the cost of keeping one piece on hand for one unit of time
   * @param quantity the pieces in one piece of the parent
   */
  public record Item(
      String name, String parent, double leadTime, double holdingCost, int quantity) {
    /** Checks the values. */
    public Item {
      String where = Text.named("item", Checks.name("item", name));
      leadTime = Checks.notNegative(where + ": lead time", leadTime);
      holdingCost = Checks.notNegative(where + ": holding cost", holdingCost);
      Checks.positive(where + ": quantity", quantity);
    }
  }

  private Assembly(DemandProcess demand, List<Item> items, Provenance provenance) {
    this.provenance = provenance;
    this.demand = demand.per(provenance.units().scale());
    this.items = List.copyOf(items);
    items.forEach(item -> byName.put(item.name, item));
    Item added = items.get(items.size() - 1);
    String where = Text.named("item", added.name()) + ": ";
    Limits.checkStages(where, items.size());
    Stage wholePath = new Stage(added.name(), totalLeadTime(added.name()), 0);
    Coarsening.checkCountable(where, this.demand, new Ordering(List.of(wholePath), List.of()));
    if (piecesPerProduct(added.name()) > MOST_PER_PRODUCT) {
      throw Checks.bad(
          where + "quantity",
          added.quantity(),
          "makes over "
              + Text.count(MOST_PER_PRODUCT)
              + " pieces per product; count it in a larger unit");
    }
  }

  /** Starts a tree with the product that customers buy. */
  public static Assembly of(Demand demand, String product, double leadTime, double holdingCost) {
    return new Assembly(
        Objects.requireNonNull(demand, "demand").process(),
        List.of(new Item(product, "", leadTime, holdingCost, 1)),
        Provenance.NONE);
  }

  /** Returns this tree with a component, one piece of which goes into the parent. */
  public Assembly component(String name, String parent, double leadTime, double holdingCost) {
    return component(name, parent, leadTime, holdingCost, 1);
  }

  /** Returns this tree with a component, {@code quantity} pieces of which go into the parent. */
  public Assembly component(
      String name, String parent, double leadTime, double holdingCost, int quantity) {
    Item added = new Item(name, parent, leadTime, holdingCost, quantity);
    Checks.notTaken(
        byName.containsKey(name),
        "item",
        name,
        "give each item its own name, since in a tree it has one parent");
    if (!byName.containsKey(parent)) {
      throw new IllegalArgumentException(
          Text.named("item", name)
              + ": parent "
              + Text.quote(parent)
              + " is not in the tree; add it first, or use one of "
              + byName.keySet());
    }
    List<Item> larger = new ArrayList<>(items);
    larger.add(added);
    return new Assembly(demand, larger, provenance.withTypedNumbers());
  }

  /**
   * Returns this tree as one that was read: with a sentence on its columns, and units and notes to
   * pass on.
   *
   * @hidden
   */
  @Internal
  public Assembly readFrom(String source, UnitSystem units, List<String> notes) {
    return new Assembly(demand, items, provenance.read(units, notes).readFrom(source));
  }

  @Override
  public List<String> notes() {
    // Demand is counted as in the equivalent chain, which has these lead times.
    ChainView chain = ChainView.EMPTY.withDemand(demand);
    double before = 0;
    for (Item item :
        items.stream()
            .sorted(Comparator.comparingDouble(each -> totalLeadTime(each.name)))
            .toList()) {
      chain = chain.plus(new Stage(item.name, totalLeadTime(item.name) - before, 1));
      before = totalLeadTime(item.name);
    }
    return Notes.join(
        provenance.notes(demand, items.stream().map(Assembly::stage).toList()),
        chain.notesOnDemand());
  }

  private static Stage stage(Item item) {
    return new Stage(item.name, item.leadTime, item.holdingCost);
  }

  /**
   * Returns this tree as it is put in words, drawn and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public SupplyStructure view() {
    List<Node> nodes =
        items.stream()
            .map(
                item -> new Node(stage(item), item.parent, item.quantity, OrderingRule.ONE_FOR_ONE))
            .toList();
    return new AssemblyView(nodes, demand, units().system, this);
  }

  /** Returns this tree with names for its unit of time and its currency. */
  public Assembly withUnits(Units units) {
    return new Assembly(demand, items, provenance.with(units.system));
  }

  /** Returns the units, as far as they are known. */
  public Units units() {
    return new Units(provenance.unitsFor(demand));
  }

  /** Returns this tree with another lead time for one item. */
  public Assembly withLeadTime(String item, double leadTime) {
    Item old = pathToProduct(item).get(0);
    Item changed = new Item(item, old.parent, leadTime, old.holdingCost, old.quantity);
    List<Item> all = items.stream().map(each -> each.equals(old) ? changed : each).toList();
    Assembly tree = this;
    for (int count = 1; count <= all.size(); count++) {
      // Each item is checked as it joins.
      tree = new Assembly(demand, all.subList(0, count), provenance.withTypedNumbers());
    }
    return tree;
  }

  /** Returns the customers' demand for the product. */
  public Demand demand() {
    return Demand.of(demand);
  }

  /** Returns the items in the order they were added, the product first. */
  public List<Item> items() {
    return items;
  }

  /**
   * Returns the items in the order they must be released for one product: by falling {@link
   * #totalLeadTime}, and each component before its parent.
   */
  public List<Item> releaseOrder() {
    Map<Item, Double> totals =
        items.stream().collect(Collectors.toMap(item -> item, item -> totalLeadTime(item.name())));
    List<Item> order = new ArrayList<>(items);
    order.sort(Comparator.comparing(totals::get));
    Collections.reverse(order);
    return List.copyOf(order);
  }

  /** Returns the item's lead time plus those of all the items it goes into. */
  public double totalLeadTime(String item) {
    // Decimal sums, so that 0.1 + 0.2 ties with 0.3.
    return pathToProduct(item).stream()
        .map(step -> BigDecimal.valueOf(step.leadTime()))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  /** Returns how many pieces of the item one product takes. */
  public long piecesPerProduct(String item) {
    return pathToProduct(item).stream().mapToLong(Item::quantity).reduce(1, (a, b) -> a * b);
  }

  private List<Item> pathToProduct(String name) {
    List<Item> path = new ArrayList<>();
    Item item =
        Checks.lookUp(byName, "item", name, () -> "the tree; use one of " + byName.keySet());
    for (; item != null; item = byName.get(item.parent)) {
      path.add(item);
    }
    return path;
  }

  /** Columns: item, parent, lead_time, holding_cost, quantity, total_lead_time. */
  @Override
  public Table toTable() {
    return Tables.of("Assembly", items)
        .text("item", Item::name)
        .text("parent", Item::parent)
        .time("lead_time", Item::leadTime)
        .cost("holding_cost", Item::holdingCost)
        .integer("quantity", Item::quantity)
        .time("total_lead_time", item -> totalLeadTime(item.name()))
        .build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assembly that && demand.equals(that.demand) && items.equals(that.items);
  }

  @Override
  public int hashCode() {
    return Objects.hash(demand, items);
  }

  @Override
  public String toString() {
    return "An assembly of "
        + Text.count(items.size(), "item")
        + " facing "
        + demand
        + units().system.per()
        + provenance.sentence();
  }
}
