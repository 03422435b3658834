package org.stockline.planning.order;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.stockline.evaluation.PolicyFigures;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.SupplyChain;

/** The order of every planned item at every site, and the rows of the stock that match none. */
public final class OrderBook {
  private static final String NOT_PLANNED = "In the stock, but not in the plan.";

  private static final String NO_SUCH_SITE =
      "In the stock, but not one of the item's sites, so it is not counted.";
  private static final String NO_PLAN = "The plan has no levels for it; see plan.failures().";

  public final List<SiteOrder> lines = new ArrayList<>();
  public final List<MinMax> rules = new ArrayList<>();
  public final Set<String> currencies = new HashSet<>();
  public final List<String> notes;
  private final StockMatch match;

  /**
   * The echelon level of each of an item's stages, and what a unit is worth at each by its name.
   */
  @SuppressWarnings("ArrayRecordComponent") // The levels never change, and are never compared.
  public record Levels(SupplyChain stages, int[] echelon, ToDoubleFunction<String> value) {
    /**
     * Returns the levels of a solution, as those of a plan whose one item has no name and no value.
     */
    public static Map<String, Optional<Levels>> ofOnlyItem(PolicyFigures solved) {
      int[] echelon =
          solved.fulfilment.stocks().stream().mapToInt(StageStock::echelonLevel).toArray();
      return Map.of("", Optional.of(new Levels(solved.stages, echelon, site -> Double.NaN)));
    }
  }

  /** Takes the items by their names. One that could not be planned has no levels. */
  public OrderBook(Map<String, Optional<Levels>> items, List<StockRow> stock) {
    match = new StockMatch(stock, items.keySet());
    items.forEach(
        (name, levels) ->
            levels.ifPresentOrElse(
                own -> add(name, own),
                () -> lines.add(SiteOrder.unplanned(name, "", null, NO_PLAN))));
    notes = finish(items.keySet(), stock);
  }

  private void add(String item, Levels levels) {
    Job.poll();
    Map<String, StockRow> rows = match.take(item, levels.stages.names());
    ItemOrders own =
        new ItemOrders(
            item,
            levels.stages,
            levels.echelon,
            site -> Optional.ofNullable(rows.get(site)),
            levels.value);
    currencies.add(UnitSystem.currencyCode(levels.stages.units().currency()));
    lines.addAll(own.lines);
    rules.addAll(own.rules);
  }

  /** Lists the rows that nothing has taken, and returns the notes. */
  private List<String> finish(Set<String> items, List<StockRow> stock) {
    Set<String> failed =
        lines.stream()
            .filter(line -> line.note().equals(NO_PLAN))
            .map(SiteOrder::item)
            .collect(Collectors.toSet());
    Map<String, String> missing = new HashMap<>();
    lines.stream()
        .filter(line -> line.note().equals(ItemOrders.NO_ROW))
        .forEach(line -> missing.put(match.spelling(line.item(), line.site()), name(line)));
    List<String> nearMatches = new ArrayList<>();
    List<StockRow> unmatched = match.left();
    for (StockRow row : unmatched) {
      String note =
          failed.contains(row.item())
              ? NO_PLAN
              : !match.namesItems || items.contains(row.item()) ? NO_SUCH_SITE : NOT_PLANNED;
      SiteOrder line = SiteOrder.unplanned(row.item(), row.site(), row, note);
      lines.add(line);
      Optional.ofNullable(missing.get(match.spelling(row.item(), row.site())))
          .ifPresent(
              planned ->
                  nearMatches.add(
                      Text.quote(name(line))
                          + " in the stock nearly matches "
                          + Text.quote(planned)
                          + " in the plan"));
    }
    boolean noItemMatches =
        match.namesItems
            && stock.size() == unmatched.size()
            && unmatched.stream().noneMatch(row -> items.contains(row.item()));
    return Notes.join(
        match.notes(),
        Notes.when(
            noItemMatches,
            "No item of the stock is in the plan, which has names such as "
                + Text.quote(items.iterator().next())
                + ". If another column of the stock has those, read it with FileOptions.defaults().withColumn(\"item\", ...)."),
        Notes.counted(
            "row", lines, OrderBook::name, line -> Notes.when(!line.note().isEmpty(), line.note())),
        nearMatches.isEmpty()
            ? List.of()
            : List.of(
                nearMatches.get(0)
                    + (nearMatches.size() > 1
                        ? " (" + Text.count(nearMatches.size()) + " such pairs)"
                        : "")
                    + ". If they are one, spell them alike."),
        Notes.when(
            stock.stream().allMatch(row -> Double.isNaN(row.owed())),
            "The stock does not say what is owed, so nothing is taken to be."
                + (lines.stream().anyMatch(line -> !line.supplier().isEmpty())
                    ? " What a site has on order from another must then have left that site's stock."
                    : "")),
        Notes.when(
            rules.stream().anyMatch(rule -> rule.rule().reviewInterval() > 0),
            "A site with a review interval orders only at its reviews. Its order here is the one for a review today."));
  }

  private static String name(SiteOrder line) {
    return line.item()
        + (line.item().isEmpty() || line.site().isEmpty() ? "" : " at ")
        + line.site();
  }
}
