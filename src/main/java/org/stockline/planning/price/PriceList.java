package org.stockline.planning.price;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;

/**
 * What one unit of each item is worth, found by its name. A user meets it as {@code Prices}.
 * Immutable.
 */
public final class PriceList {
  private final Map<String, Double> byItem = new LinkedHashMap<>();
  private final String currency;
  private final List<String> notes;

  /** The items by what is left of their names without case, spacing and leading zeros. */
  private final Map<String, String> spellings = new HashMap<>();

  /** Which columns of a price list were read, as a sentence; or the empty text. */
  private final String source;

  /** Refuses a price that is not above 0. */
  public PriceList(
      Map<String, ? extends Number> prices, String currency, String source, List<String> notes) {
    this.currency = currency;
    this.source = source;
    this.notes = notes;
    prices.forEach(
        (item, price) -> {
          if (!(price.doubleValue() > 0 && Double.isFinite(price.doubleValue()))) {
            throw Checks.bad(
                Text.named("item", item) + ": price",
                price.doubleValue(),
                "is not above 0 and finite; give what one unit is worth");
          }
          byItem.put(item, price.doubleValue());
          spellings.put(Spellings.normalisedName(item), item);
        });
  }

  /**
   * Returns these prices with each item spelled as among some names, where only one can be meant.
   */
  public PriceList spelledAs(Collection<String> names) {
    List<String> items = List.copyOf(byItem.keySet());
    List<String> meant = new Spellings(names).resolveApart(items);
    if (meant.equals(items)) {
      return this;
    }
    Map<String, Double> prices = new LinkedHashMap<>();
    IntStream.range(0, items.size()).forEach(i -> prices.put(meant.get(i), priceOf(items.get(i))));
    return new PriceList(
        prices, currency, source, Notes.join(notes, Spellings.notes(items, meant, "the prices")));
  }

  /** Returns an item's price, and refuses an item that has none. */
  public double priceOf(String item) {
    Double price = byItem.get(item);
    if (price == null) {
      String near = spellings.get(Spellings.normalisedName(item));
      throw new IllegalArgumentException(
          Text.named("item", item)
              + " has no price above 0"
              + (near != null
                  ? ", though " + Text.quote(near) + " has; spell them alike"
                  : "; give it one in a price list, with history.withCarryingRate(rate, prices)"));
    }
    return price;
  }

  /** Returns the items that have a price. */
  public Set<String> items() {
    return Collections.unmodifiableSet(byItem.keySet());
  }

  /** Returns the currency, or the empty text. */
  public String currency() {
    return currency;
  }

  public List<String> notes() {
    return notes;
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
