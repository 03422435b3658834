package org.stockline.io.format;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Messages;
import org.stockline.study.history.Sales;

/**
 * Stores a history's entries, each an item, perhaps a store, a time, a quantity and the line that
 * it came from. They are kept in columns of primitives, so that millions of them fit in memory.
 */
final class Ledger {
  private static final int MAX_ITEMS = 500_000;
  static final int MAX_ENTRIES = 4_000_000;

  private final Messages messages;
  private final Map<String, Integer> itemIndexes = new HashMap<>();
  private final List<String> itemNames = new ArrayList<>();
  private final BitSet droppedItems = new BitSet();
  private final IntArrayList items = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();

  /**
   * The stores, if the file has a column for them. If there are more than a short can number, none
   * is kept.
   */
  private final Map<String, Integer> storeIndexes = new LinkedHashMap<>();

  private final ShortArrayList stores = new ShortArrayList();
  private boolean tooManyStores;

  /** At first the index of each time's text, and once those are read, an epoch day or a period. */
  private final IntArrayList times = new IntArrayList();

  /** NaN marks an entry that is left out. */
  private final DoubleArrayList quantities = new DoubleArrayList();

  /** The entries that a status calls returns, whatever sign the file gives them. */
  private final BitSet markedReturns = new BitSet();

  /** How many sales of each item and size were left out since they came back. */
  private final Map<List<Number>, Integer> refunded = new HashMap<>();

  Ledger(Messages messages) {
    this.messages = messages;
  }

  /** Returns the index of an item, which is added if it is new. */
  int itemIndex(String name, int line, int column) {
    Integer index = itemIndexes.get(name);
    if (index == null) {
      index = itemNames.size();
      if (index == MAX_ITEMS) {
        throw messages.cellError(
            line,
            column,
            name,
            "is past the limit of " + Text.count(MAX_ITEMS) + " items; split the file");
      }
      messages.checkEncoding(name, line, column);
      itemIndexes.put(name, index);
      itemNames.add(name);
    }
    return index;
  }

  void add(int item, int time, double quantity, int line) {
    if (size() == MAX_ENTRIES) {
      throw messages.lineError(
          line,
          "the file is past the limit of " + Text.count(MAX_ENTRIES) + " quantities; split it");
    }
    items.add(item);
    times.add(time);
    quantities.add(quantity);
    lines.add(line);
  }

  /** Gives the last entry a store. Call it for every entry, or for none. */
  void setStoreOfLast(String name) {
    tooManyStores |= storeIndexes.size() == Short.MAX_VALUE && !storeIndexes.containsKey(name);
    if (!tooManyStores) {
      stores.add(storeIndexes.computeIfAbsent(name, key -> storeIndexes.size()).shortValue());
    }
  }

  /**
   * Returns the names of the stores by their index, which are none if the entries have no stores.
   */
  List<String> storeNames() {
    return tooManyStores ? List.of() : List.copyOf(storeIndexes.keySet());
  }

  boolean hasStores() {
    return !tooManyStores && !stores.isEmpty();
  }

  /** Returns the index of an entry's store, or 0 if entries have none. */
  int store(int entry) {
    return hasStores() ? stores.getShort(entry) : 0;
  }

  /** Returns the number of entries, including those that are left out. */
  int size() {
    return items.size();
  }

  int item(int entry) {
    return items.getInt(entry);
  }

  int time(int entry) {
    return times.getInt(entry);
  }

  /** Returns an entry's quantity, or NaN if it is left out. */
  double quantity(int entry) {
    return quantities.getDouble(entry);
  }

  int line(int entry) {
    return lines.getInt(entry);
  }

  void setTime(int entry, int time) {
    times.set(entry, time);
  }

  void setQuantity(int entry, double quantity) {
    quantities.set(entry, quantity);
  }

  void leaveOut(int entry) {
    setQuantity(entry, Double.NaN);
  }

  void markAsReturn(int entry) {
    markedReturns.set(entry);
    setQuantity(entry, -Math.abs(quantity(entry)));
  }

  /** Records that a sale came back. Call it before the entry is left out. */
  void markAsRefunded(int entry) {
    refunded.merge(List.of(item(entry), quantity(entry)), 1, Integer::sum);
  }

  /** Returns whether a return is the credit for such a sale. Each sale answers for one return. */
  boolean takeRefund(int entry) {
    List<Number> key = List.of(item(entry), -quantity(entry));
    return refunded.containsKey(key) && refunded.merge(key, -1, Integer::sum) >= 0;
  }

  boolean isMarkedAsReturn(int entry) {
    return markedReturns.get(entry);
  }

  IntStream keptEntries() {
    return IntStream.range(0, size()).filter(entry -> !Double.isNaN(quantity(entry)));
  }

  /** Returns the names of all items by their index, including those that are dropped. */
  List<String> itemNames() {
    return itemNames;
  }

  List<String> keptItemNames() {
    return IntStream.range(0, itemNames.size())
        .filter(item -> !droppedItems.get(item))
        .mapToObj(itemNames::get)
        .toList();
  }

  /** Takes these items out of the history. All their entries must have been left out. */
  void dropItems(BitSet dropped) {
    droppedItems.or(dropped);
  }

  int firstLineOf(String itemName) {
    return line(items.indexOf(itemNames.indexOf(itemName)));
  }

  /** Returns the entries and the items that are kept. */
  Sales toSales(Sales.Calendar calendar, String storeNote, String source, List<String> notes) {
    int[] newIndexes = new int[itemNames.size()];
    for (int item = 0, next = 0; item < newIndexes.length; item++) {
      if (!droppedItems.get(item)) {
        newIndexes[item] = next++;
      }
    }
    int[] kept = keptEntries().toArray();
    short[] keptStores = new short[hasStores() ? kept.length : 0];
    for (int row = 0; row < keptStores.length; row++) {
      keptStores[row] = stores.getShort(kept[row]);
    }
    return new Sales(
        calendar,
        keptItemNames(),
        Arrays.stream(kept).map(entry -> newIndexes[item(entry)]).toArray(),
        Arrays.stream(kept).map(this::time).toArray(),
        Arrays.stream(kept).mapToDouble(this::quantity).toArray(),
        new Sales.Stores(storeNames(), keptStores, storeNote),
        source,
        notes);
  }
}
