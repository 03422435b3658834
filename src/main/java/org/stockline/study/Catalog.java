package org.stockline.study;

import java.util.List;
import java.util.function.UnaryOperator;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.planning.price.CarryingCost;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogTable;
import org.stockline.study.catalog.Floor;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Periods;
import tech.tablesaw.api.Table;

/**
 * Many items, each with its own chain or network and its target, as read from a file. Bad items are
 * kept.
 */
public final class Catalog extends DescribedResult {
  private final CatalogContents contents;

  private Catalog(CatalogContents contents) {
    this.contents = contents;
  }

  /**
   * Returns this catalog with holding costs that follow from its unit costs: in a year, a unit
   * costs this share of its value at each stage. They replace any that an item had. If it has one
   * value at all its stages, the dearest stage has that cost, and the others keep their ratio to
   * it.
   *
   * @param yearlyRate such as 0.25
   */
  public Catalog withCarryingRate(double yearlyRate) {
    CarryingCost cost =
        new CarryingCost(
            CarryingCost.checked(yearlyRate),
            contents.past == null ? null : new Periods(contents.past.history(), 0).scale);
    if (contents.stated().noneMatch(ItemSpec::hasValue)) {
      throw new IllegalArgumentException(
          "the catalog has no unit costs for a carrying rate to apply to; give it a column unit_cost");
    }
    boolean inProportion =
        contents
            .stated()
            .anyMatch(item -> item.valuation().keepsProportions() && item.stages().size() > 1);
    List<String> notes =
        Notes.join(
            Notes.when(inProportion, cost.noteOnProportions()),
            Notes.on(
                "item",
                contents.names(item -> !item.hasValue()),
                "Has no unit cost, and so keeps its holding cost."));
    return changed(
        all ->
            all.changed(item -> item.hasValue() ? item.withCosts(cost) : item)
                .withCostNotes(notes));
  }

  /**
   * Returns this catalog with one target for every item, in place of any that it had. A store that
   * has a target of its own keeps it. A plain list of items gets its target in this way.
   */
  public Catalog withTarget(ServiceTarget target) {
    Checks.given(target);
    return changed(all -> all.changed(item -> item.withTarget(target)));
  }

  private Catalog changed(UnaryOperator<CatalogContents> change) {
    return new Catalog(contents.changedWithItsPast(change));
  }

  /**
   * Returns this catalog with a floor under the service of every item, such as 0.8. A target over
   * all units or a budget then gives no item less, and nor does an item's own lower target. In a
   * network it holds at every store. It replaces an earlier floor for the whole catalog, and never
   * lowers one that was given for an item. A floor of 0 is none.
   */
  public Catalog withFloor(double floor) {
    Floor.checked(floor);
    return changed(
        all -> all.changed(item -> item.withFloor(new Floor(item.floor().own(), floor))));
  }

  /**
   * Returns this catalog with a floor under the service of one item, in place of any that it had.
   */
  public Catalog withFloor(String item, double floor) {
    contents.named(item);
    Floor own = new Floor(Floor.checked(floor), 0);
    return changed(
        all -> all.changed(each -> each.name().equals(item) ? each.withFloor(own) : each));
  }

  /** Returns the number of items, bad ones included. */
  public int size() {
    return contents.items.size();
  }

  /** Returns one item's chain and target, or throws the reason that it has none. */
  public Problem item(String name) {
    ItemSpec item = contents.named(name).ready();
    if (item.isNetwork()) {
      throw hasOtherShape(name, "a network, and not a chain; use catalog.network");
    }
    return new Problem(
        name.isBlank() ? "The item" : name, SerialChain.from(item.chain()), item.target());
  }

  /**
   * Returns the sites through which one item is sold, with the targets that its stores have of
   * their own, or throws the reason that it has no network.
   */
  public Network network(String name) {
    ItemSpec item = contents.named(name).ready();
    if (!item.isNetwork()) {
      throw hasOtherShape(name, "a chain, and not a network; use catalog.item");
    }
    return Network.from(item.network().withoutIdleSites());
  }

  private static IllegalArgumentException hasOtherShape(String name, String shapeAndCall) {
    return new IllegalArgumentException(
        Text.named("item", name) + " has " + shapeAndCall + "(" + Text.quote(name) + ")");
  }

  @Override
  public List<String> notes() {
    return contents.notes();
  }

  /**
   * The input's rows, as understood. Columns: item, stage, lead_time, holding_cost, demand_rate,
   * demand_variance, measure, target, window, note; then time_unit and currency, if the input names
   * them, and distribution, if any demand is normal; then batch, review_interval and lead_time_sd,
   * if any is set; then supplier, if any item has a network; then unit_cost and floor, if any item
   * has them, and carrying_rate if one still waits for a unit of time; then current_level, if the
   * input has it; and last, where the table needs them to read back as this catalog, catalog_floor,
   * cost_period, order_sizes, target_is_own and unnamed. In a network, demand stands on the rows of
   * the stores, and is 0 where the item is not sold.
   */
  @Override
  public Table toTable() {
    return CatalogTable.of(contents);
  }

  @Override
  protected Description description() {
    return Description.plain()
        .withNotKept(() -> CatalogTable.notesOnSaving(contents))
        .withNoteColumnCited(() -> itemsWithFaults() > 0);
  }

  private long itemsWithFaults() {
    return contents.items.stream().filter(item -> !item.note().isEmpty()).count();
  }

  @Override
  public String toString() {
    long bad = itemsWithFaults();
    long uncosted = contents.stated().filter(item -> item.valuation().isPending()).count();
    long waiting = contents.stated().filter(item -> !item.stages().hasDemand()).count();
    long untargeted = contents.stated().filter(item -> !item.hasTarget()).count();
    return "A catalog of "
        + Text.count(size(), "item")
        + (waiting == 0 ? "" : ", " + Text.count(waiting) + " without demand")
        + (uncosted == 0
            ? ""
            : ", " + Text.count(uncosted) + " with a unit cost and no holding cost yet")
        + (untargeted == 0 ? "" : ", " + Text.count(untargeted) + " with no target yet")
        + (bad == 0 ? "" : "; see the note on " + Text.count(bad) + " of them, in the note column")
        + (contents.source.isEmpty() ? "" : ". " + contents.source + ".");
  }

  /**
   * Returns the items as plans take them.
   *
   * @hidden
   */
  @Internal
  public CatalogContents contents() {
    return contents;
  }

  /**
   * Returns the catalog of items that were read, or that took their demand from sales.
   *
   * @hidden
   */
  @Internal
  public static Catalog of(CatalogContents contents) {
    return new Catalog(contents);
  }
}
