package org.stockline.study.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Stage;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Criterion;
import org.stockline.study.history.SalesView;

/** The items of a catalog, the rows that they stand on, and the notes on the whole. Immutable. */
public final class CatalogContents {
  public final List<CatalogItem> items;
  public final List<CatalogRow> rows;

  /** Whether the input has a column for today's levels, even an empty one. */
  public final boolean hasCurrentLevels;

  /** Which columns of a file were read, as a sentence; or the empty text. */
  public final String source;

  /** Where the demands came from, if any came from sales. */
  public final @Nullable Past past;

  private final Map<String, Integer> indexes;
  private final List<String> sourceNotes;

  /** These say how the holding costs were set, and go when they are set anew. */
  private final List<String> costNotes;

  /**
   * The sales from which a catalog took its demands.
   *
   * @param given the items before they took them
   * @param forecast whether they are forecasts, and not plain fits
   */
  public record Past(CatalogContents given, SalesView history, boolean forecast) {}

  /** Takes items with different names, and their rows in the input's order. */
  public CatalogContents(
      List<CatalogItem> items, List<CatalogRow> rows, boolean hasCurrentLevels, String source) {
    this.items = List.copyOf(items);
    this.rows = List.copyOf(rows);
    this.hasCurrentLevels = hasCurrentLevels;
    this.source = source;
    past = null;
    sourceNotes = List.of();
    costNotes = List.of();
    indexes = new HashMap<>();
    items.forEach(item -> indexes.put(item.name(), indexes.size()));
  }

  /** Makes another version of some contents, with the same names on the same rows. */
  private CatalogContents(
      CatalogContents same,
      List<CatalogItem> items,
      List<String> sourceNotes,
      List<String> costNotes,
      @Nullable Past past) {
    rows = same.rows;
    hasCurrentLevels = same.hasCurrentLevels;
    indexes = same.indexes;
    source = past == null ? same.source : "";
    this.items = List.copyOf(items);
    this.sourceNotes = sourceNotes;
    this.costNotes = costNotes;
    this.past = past;
  }

  /** Gives each of some items a row for each of its stages. */
  public static CatalogContents of(List<ItemSpec> items) {
    List<CatalogRow> rows = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      List<Stage> stages = items.get(i).stages().stages();
      for (int j = 0; j < stages.size(); j++) {
        rows.add(new CatalogRow(i, j, stages.get(j).name()));
      }
    }
    return new CatalogContents(items.stream().map(CatalogItem::of).toList(), rows, false, "");
  }

  /** Returns these contents with other versions of the same items, in the same order. */
  public CatalogContents withItems(List<CatalogItem> others) {
    return new CatalogContents(this, others, sourceNotes, costNotes, past);
  }

  public CatalogContents changed(UnaryOperator<ItemSpec> change) {
    return withItems(items.stream().map(item -> item.changed(change)).toList());
  }

  /** Returns these contents with more notes, some before those that it has and some after. */
  public CatalogContents withNotes(List<String> before, List<String> after) {
    List<String> all = Notes.join(before, sourceNotes, after);
    return new CatalogContents(this, items, all, costNotes, past);
  }

  public CatalogContents withCostNotes(List<String> notes) {
    return new CatalogContents(this, items, sourceNotes, notes, past);
  }

  CatalogContents withPast(@Nullable Past other) {
    return new CatalogContents(this, items, sourceNotes, costNotes, other);
  }

  /** Makes a change, also to the items from which a backtest starts. */
  public CatalogContents changedWithItsPast(UnaryOperator<CatalogContents> change) {
    return change
        .apply(this)
        .withPast(
            past == null ? null : new Past(change.apply(past.given), past.history, past.forecast));
  }

  public boolean has(String name) {
    return indexes.containsKey(name);
  }

  /** Returns an item, and refuses an unknown name. */
  public CatalogItem named(String name) {
    return items.get(
        Checks.lookUp(
            indexes,
            "item",
            name,
            () -> "the catalog; use a name such as " + Text.quote(items.get(0).name())));
  }

  /** Returns what was stated of the items that have not failed. */
  public Stream<ItemSpec> stated() {
    return items.stream().flatMap(item -> item.stated().stream());
  }

  /** Returns the names of those that pass a test. */
  public List<String> names(Predicate<ItemSpec> wanted) {
    return stated().filter(wanted).map(ItemSpec::name).toList();
  }

  public CatalogItem item(CatalogRow row) {
    return items.get(row.item());
  }

  public Optional<ItemSpec> stated(CatalogRow row) {
    return item(row).stated();
  }

  /** Returns the index of a row's stage. A network's rows may come in any order. */
  public int index(CatalogRow row) {
    ItemSpec item = stated(row).orElseThrow();
    return item.isNetwork() ? item.stages().indexOf(row.stageName()) : row.place();
  }

  /** Returns the units of the items, if they all have the same. */
  public UnitSystem units() {
    List<UnitSystem> all =
        stated()
            .map(ItemSpec::stages)
            .filter(SupplyChain::hasDemand)
            .map(SupplyChain::units)
            .distinct()
            .limit(2)
            .toList();
    return all.size() == 1 ? all.get(0) : UnitSystem.NONE;
  }

  /** Returns the measure and the window that all items have, or refuses if they differ. */
  public Criterion commonCriterion() {
    List<ItemSpec> targeted = stated().filter(ItemSpec::hasTarget).toList();
    Criterion first =
        targeted.isEmpty() ? Criterion.AT_ONCE : Criterion.of(targeted.get(0).target());
    for (ItemSpec item : targeted) {
      if (!Criterion.of(item.target()).equals(first)) {
        throw new IllegalArgumentException(
            Text.named("item", item.name())
                + ": its target, "
                + item.target()
                + ", has another measure or window than that of "
                + Text.quote(targeted.get(0).name())
                + ", "
                + targeted.get(0).target()
                + ", so their services do not add up; give all items the same");
      }
    }
    return first;
  }

  /** Returns the notes on the whole catalog, and not on one item. */
  public List<String> sharedNotes() {
    return Notes.join(sourceNotes, costNotes);
  }

  public List<String> notes() {
    return Notes.join(sharedNotes(), Notes.counted("item", items, CatalogItem::name, this::notes));
  }

  /** Returns the notes that concern this item and not the whole. */
  private List<String> notes(CatalogItem item) {
    return item.stated().stream()
        .flatMap(spec -> spec.stages().notes().stream())
        .filter(note -> !sourceNotes.contains(note))
        .toList();
  }

  /** Returns the text of an item's note column. */
  public String note(CatalogItem item, String error) {
    String notes = String.join(" ", notes(item));
    return error.isEmpty() || notes.isEmpty() ? error + notes : error + ". " + notes;
  }
}
