package org.stockline.io.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;

/** The rows of one network, linked by their suppliers' names. */
final class SiteRows {
  private static final int MOST_SITES_NAMED = 6;

  /** The field that names a site. */
  final Field name;

  /** Each row after that of its supplier, and otherwise in the file's order. */
  final List<Row> inOrder = new ArrayList<>();

  private final Map<String, Row> byName = new LinkedHashMap<>();
  private final Set<String> suppliers = new HashSet<>();

  /** Refuses a name that is empty or repeated, an unknown supplier, and a circle. */
  SiteRows(List<Row> rows, Field name) {
    this.name = name;
    for (Row row : rows) {
      Row twin = byName.putIfAbsent(row.at(name, () -> Checks.name("site", row.name(name))), row);
      if (twin != null) {
        throw row.error(
            name,
            "is on "
                + twin.position()
                + " too; give each site one row, since it has one supplier, or read several items with Stockline.readCatalog");
      }
      suppliers.add(row.name(Field.SUPPLIER));
    }
    checkOneFirstSite(rows);
    Set<String> placed = new HashSet<>();
    rows.forEach(row -> place(row, placed));
  }

  /**
   * Returns whether some row names another as its supplier, and not the one before it. Rows that
   * name vendors, or each the one before, are a chain; unless, as in a network with a misspelt
   * name, only the later ones have suppliers and demands.
   */
  static boolean isNetwork(List<Row> rows, Field name) {
    if (!rows.get(0).header().has(Field.SUPPLIER)) {
      return false;
    }
    List<String> names = rows.stream().map(row -> row.name(name)).toList();
    Set<String> known = Set.copyOf(names);
    boolean branches =
        IntStream.range(0, rows.size())
            .anyMatch(
                j -> {
                  String supplier = rows.get(j).name(Field.SUPPLIER);
                  return known.contains(supplier)
                      && !supplier.isEmpty()
                      && !names.subList(Math.max(0, j - 1), j + 1).contains(supplier);
                });
    return branches
        || (hasUnknownSupplier(rows, name)
            && rows.get(0).cell(Field.DEMAND_RATE).isEmpty()
            && rows.stream().filter(row -> !row.cell(Field.DEMAND_RATE).isEmpty()).count() > 1);
  }

  /**
   * Returns whether the first of a chain's rows has no supplier, and a later one has another than
   * the row before.
   */
  static boolean hasUnknownSupplier(List<Row> rows, Field name) {
    return rows.get(0).cell(Field.SUPPLIER).isEmpty()
        && IntStream.range(1, rows.size())
            .anyMatch(
                j ->
                    !rows.get(j).cell(Field.SUPPLIER).isEmpty()
                        && !rows.get(j).name(Field.SUPPLIER).equals(rows.get(j - 1).name(name)));
  }

  /** The first site may leave its supplier empty, or name the one outside. */
  private void checkOneFirstSite(List<Row> rows) {
    List<Row> fromOutside =
        rows.stream()
            .filter(row -> !byName.containsKey(row.name(Field.SUPPLIER)))
            // The likeliest first site has no demand, names no supplier, and supplies others.
            .sorted(
                Comparator.comparing((Row row) -> !row.cell(Field.DEMAND_RATE).isEmpty())
                    .thenComparing(row -> !row.name(Field.SUPPLIER).isEmpty())
                    .thenComparing(this::isStore))
            .toList();
    if (fromOutside.size() > 1) {
      Row other = fromOutside.get(1);
      throw other.error(
          Field.SUPPLIER,
          (other.name(Field.SUPPLIER).isEmpty() ? "is empty" : "is not a site")
              + ", so site "
              + Text.quote(other.name(name))
              + " has no supplier; only one site, here "
              + Text.quote(fromOutside.get(0).name(name))
              + ", buys from outside, so add a row for it, or name one of "
              + Text.quote(List.copyOf(byName.keySet()), MOST_SITES_NAMED));
    }
  }

  /** Adds a row, after any of its suppliers that are not there yet. */
  private void place(Row row, Set<String> placed) {
    Set<String> way = new LinkedHashSet<>();
    for (String site = row.name(name);
        byName.containsKey(site) && !placed.contains(site);
        site = rowOf(site).name(Field.SUPPLIER)) {
      if (!way.add(site)) {
        List<String> circle = List.copyOf(way).subList(List.copyOf(way).indexOf(site), way.size());
        throw rowOf(site)
            .error(
                Field.SUPPLIER,
                "leads round in a circle, through "
                    + Text.quote(circle, MOST_SITES_NAMED)
                    + "; every site must lead to the one that buys from outside, whose supplier is empty");
      }
    }
    int end = inOrder.size();
    way.forEach(site -> inOrder.add(end, rowOf(site)));
    placed.addAll(way);
  }

  private Row rowOf(String site) {
    return Objects.requireNonNull(byName.get(site));
  }

  /** Returns a row, and then those of the sites above it. */
  Stream<Row> upwardsFrom(Row row) {
    return Stream.iterate(
            Optional.of(row),
            Optional::isPresent,
            last -> last.map(site -> byName.get(site.name(Field.SUPPLIER))))
        .flatMap(Optional::stream);
  }

  boolean isStore(Row row) {
    return !suppliers.contains(row.name(name));
  }
}
