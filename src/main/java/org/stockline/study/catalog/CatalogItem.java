package org.stockline.study.catalog;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** An item of a catalog, which is ready to be planned, is waiting for something, or has failed. */
public sealed interface CatalogItem {
  /** Returns an item as ready, or as waiting if it lacks a demand or its holding costs. */
  static CatalogItem of(ItemSpec spec) {
    return spec.stages().hasDemand() && !spec.valuation().isPending()
        ? new Ready(spec)
        : new Waiting(spec, "");
  }

  default String name() {
    return stated().orElseThrow().name();
  }

  /** Returns what was stated of the item, unless it has failed. */
  Optional<ItemSpec> stated();

  /** Returns what is wrong with the item, or only with its current levels; else nothing. */
  String note();

  /** Returns why the item cannot be planned, unless it is ready. */
  Optional<String> obstacle();

  /** Returns the item for planning, or throws that reason. */
  default ItemSpec ready() {
    if (obstacle().isPresent()) {
      throw new IllegalArgumentException(obstacle().orElseThrow());
    }
    return stated().orElseThrow();
  }

  /** Returns the item with a change to what was stated of it. */
  CatalogItem changed(UnaryOperator<ItemSpec> change);

  /** An item that has all that a plan needs of it. Its target may still come from the call. */
  record Ready(ItemSpec spec) implements CatalogItem {
    @Override
    public Optional<ItemSpec> stated() {
      return Optional.of(spec);
    }

    @Override
    public String note() {
      return spec.note();
    }

    @Override
    public Optional<String> obstacle() {
      return Optional.empty();
    }

    @Override
    public CatalogItem changed(UnaryOperator<ItemSpec> change) {
      return of(change.apply(spec));
    }
  }

  /**
   * An item that waits for a demand or for its holding costs.
   *
   * @param noSales why a history could not give it a demand; else empty
   */
  record Waiting(ItemSpec spec, String noSales) implements CatalogItem {
    @Override
    public Optional<ItemSpec> stated() {
      return Optional.of(spec);
    }

    @Override
    public String note() {
      return noSales.isEmpty() ? spec.note() : noSales;
    }

    @Override
    public Optional<String> obstacle() {
      return Optional.of(
          spec.stages().hasDemand()
              ? spec.valuation().obstacle()
              : noSales.isEmpty()
                  ? "the item has no demand_rate; give one, or take it from past sales with Stockline.solve(catalog, history)"
                  : noSales);
    }

    @Override
    public CatalogItem changed(UnaryOperator<ItemSpec> change) {
      ItemSpec changed = change.apply(spec);
      return changed.stages().hasDemand() ? of(changed) : new Waiting(changed, noSales);
    }
  }

  /** An item of which only the name and the fault are known. */
  record Failed(String name, String note) implements CatalogItem {
    @Override
    public Optional<ItemSpec> stated() {
      return Optional.empty();
    }

    @Override
    public Optional<String> obstacle() {
      return Optional.of(note);
    }

    @Override
    public CatalogItem changed(UnaryOperator<ItemSpec> change) {
      return this;
    }
  }
}
