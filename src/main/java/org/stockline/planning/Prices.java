package org.stockline.planning;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/** What one unit of each item is worth. Immutable. */
public final class Prices implements Result {
  private final Map<String, Double> byItem;
  private final String currency;
  private final List<String> notes;

  /** The items by what is left of their names without case, spacing and leading zeros. */
  private final Map<String, String> spellings = new HashMap<>();

  /** Which columns of a price list were read, as a sentence; or the empty text. */
  private final String source;

  private Prices(Map<String, Double> byItem, String currency, String source, List<String> notes) {
    this.source = source;

    this.byItem = byItem;
    this.currency = currency;
    this.notes = Notes.join(notes);
    byItem.keySet().forEach(item -> spellings.put(Spellings.normalisedName(item), item));
  }

  /** Returns these prices, by the item's name. A history with no item column has the item "". */
  public static Prices of(Map<String, ? extends Number> byItem) {
    return of(byItem, "", "", List.of());
  }

  /**
   * Collects what a reader found.
   *
   * @hidden
   */
  @Internal
  public static Prices of(
      Map<String, ? extends Number> byItem, String currency, String source, List<String> notes) {
    Map<String, Double> prices = new LinkedHashMap<>();
    byItem.forEach(
        (item, price) -> {
          if (!(price.doubleValue() > 0 && Double.isFinite(price.doubleValue()))) {
            throw Checks.bad(
                "item " + Text.quote(item) + ": price",
                price.doubleValue(),
                "is not above 0 and finite; give what one unit is worth");
          }
          prices.put(item, price.doubleValue());
        });
    return new Prices(prices, currency, source, notes);
  }

  /**
   * Returns these prices with each item spelled as among some names, where only one can be meant.
   *
   * @hidden
   */
  @Internal
  public Prices spelledAs(Collection<String> names) {
    List<String> items = List.copyOf(byItem.keySet());
    List<String> meant = new Spellings(names).resolveApart(items);
    if (meant.equals(items)) {
      return this;
    }
    Map<String, Double> prices = new LinkedHashMap<>();
    IntStream.range(0, items.size()).forEach(i -> prices.put(meant.get(i), priceOf(items.get(i))));
    return new Prices(
        prices, currency, source, Notes.join(notes, Spellings.notes(items, meant, "the prices")));
  }

  /**
   * Returns an item's price, and refuses an item that has none.
   *
   * @hidden
   */
  @Internal
  public double priceOf(String item) {
    Double price = byItem.get(item);
    if (price == null) {
      String near = spellings.get(Spellings.normalisedName(item));
      throw new IllegalArgumentException(
          "item "
              + Text.quote(item)
              + " has no price above 0"
              + (near != null
                  ? ", though " + Text.quote(near) + " has; spell them alike"
                  : "; give it one in a price list, with history.withCarryingRate(rate, prices)"));
    }
    return price;
  }

  /**
   * Returns the items that have a price.
   *
   * @hidden
   */
  @Internal
  public Set<String> items() {
    return Collections.unmodifiableSet(byItem.keySet());
  }

  /**
   * Returns the currency, or the empty text.
   *
   * @hidden
   */
  @Internal
  public String currency() {
    return currency;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  /**
   * Columns: item, price; currency, if the input names one; and unnamed, if an item's name is
   * empty.
   */
  @Override
  public Table toTable() {
    return Tables.of("Prices", List.copyOf(byItem.keySet()))
        .text("item", item -> item)
        .money("price", this::priceOf)
        .textUnlessBlank("currency", item -> currency)
        .textUnlessBlank(
            SavedColumn.UNNAMED.toString(), item -> item.isEmpty() ? SavedColumn.YES : "")
        .build();
  }

  /** Returns the number of items, and the columns of a price list that were read. */
  @Override
  public String toString() {
    return "Prices of "
        + Text.count(byItem.size(), "item")
        + (currency.isEmpty() ? "" : ", in " + currency)
        + (source.isEmpty() ? "" : " (" + source.replaceFirst("^Read", "read") + ")");
  }
}
