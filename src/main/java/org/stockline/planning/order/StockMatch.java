package org.stockline.planning.order;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;

/** Hands out the rows of today's stock to the planned items and sites that they are about. */
final class StockMatch {
  /** Whether the rows are told apart by item, and by site. */
  final boolean namesItems;

  private final boolean namesSites;

  /** The rows that no planned site has taken yet, by item and then by site. */
  private final Map<String, Map<String, StockRow>> left = new LinkedHashMap<>();

  /** The names that were spelled otherwise in the stock, and as the plan spells them. */
  private final Map<String, String> respelled = new LinkedHashMap<>();

  private final List<String> addedUp = new ArrayList<>();

  StockMatch(List<StockRow> stock, Set<String> items) {
    List<String> counted = stock.stream().map(StockRow::item).distinct().toList();
    namesSites = stock.stream().anyMatch(row -> !row.site().isEmpty());
    namesItems = !items.equals(Set.of("")) && !counted.equals(List.of(""));
    if (!namesItems && items.size() > 1) {
      throw new IllegalArgumentException(
          "the stock names no items, and the plan has "
              + Text.count(items.size())
              + "; add a column item, or name it with FileOptions.defaults().withColumn(\"item\", ...)");
    }
    if (!namesItems && counted.size() > 1) {
      throw new IllegalArgumentException(
          "the stock has "
              + Text.some("item", counted)
              + ", and the levels are for one with no name; read only its rows, with FileOptions.defaults().withRows(...)");
    }
    Spellings planned = new Spellings(items);
    Set<List<String>> taken =
        stock.stream().map(row -> List.of(row.item(), row.site())).collect(Collectors.toSet());
    for (StockRow row : stock) {
      String item = planned.resolve(row.item());
      // Two rows for one site may be two items, so the one that is spelled otherwise stays apart.
      if (item.equals(row.item()) || !taken.add(List.of(item, row.site()))) {
        item = row.item();
      } else {
        respelled.put(row.item(), item);
      }
      left.computeIfAbsent(namesItems ? item : "", key -> new LinkedHashMap<>())
          .put(row.site(), new StockRow(item, row.site(), row.onHand(), row.onOrder(), row.owed()));
    }
  }

  /** Takes an item's rows at some sites, and returns them by the plan's names for those. */
  Map<String, StockRow> take(String item, List<String> sites) {
    if (!namesSites && sites.size() > 1) {
      throw new IllegalArgumentException(
          "the stock names no sites, and "
              + (item.isEmpty() ? "there are " : Text.named("item", item) + " has ")
              + Text.some("site", sites)
              + "; add a column site, or name it with FileOptions.defaults().withColumn(\"site\", ...)");
    }
    Map<String, StockRow> rows = left.getOrDefault(namesItems ? item : "", new HashMap<>());
    Map<String, StockRow> found = new HashMap<>();
    if (!namesSites || sites.equals(List.of(Spellings.ALL_SITES))) {
      if (rows.size() > 1) {
        addedUp.add(item);
      }
      rows.values().forEach(row -> found.merge(sites.get(0), row, StockMatch::sum));
      rows.clear();
      return found;
    }
    List<String> given = List.copyOf(rows.keySet());
    List<String> meant = new Spellings(sites).resolveApart(given);
    Set<String> planned = Set.copyOf(sites);
    for (int i = 0; i < given.size(); i++) {
      if (planned.contains(meant.get(i))) {
        found.put(meant.get(i), rows.remove(given.get(i)));
        respelled.putIfAbsent(given.get(i), meant.get(i));
      }
    }
    return found;
  }

  private static StockRow sum(StockRow one, StockRow other) {
    return new StockRow(
        one.item(),
        one.site(),
        one.onHand() + other.onHand(),
        one.onOrder() + other.onOrder(),
        one.owed() + other.owed());
  }

  /** Returns the rows that nothing has taken. */
  List<StockRow> left() {
    return left.values().stream().flatMap(rows -> rows.values().stream()).toList();
  }

  /** Returns what is left of an item's and a site's names, for finding near matches. */
  String spelling(String item, String site) {
    return Spellings.normalisedName(namesItems ? item : "")
        + "\n"
        + Spellings.normalisedName(namesSites ? site : "");
  }

  List<String> notes() {
    return Notes.join(
        Spellings.notes(
            List.copyOf(respelled.keySet()), List.copyOf(respelled.values()), "the stock"),
        Notes.on(
            "item", addedUp, "Is planned as one stock, so its rows for all sites are added up."));
  }
}
