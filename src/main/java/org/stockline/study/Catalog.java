package org.stockline.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Policy;
import tech.tablesaw.api.Table;

/** Many items, each with its own chain and target, as read from a file. Bad items are kept. */
public final class Catalog implements Result {
  final List<Item> items;
  final List<Row> rows;
  final boolean hasCurrentLevels;

  /**
   * An item: a problem, or the reason that there is none.
   *
   * @param note what is wrong with the item, or only with its current levels; else empty
   * @hidden
   */
  @Internal
  public record Item(
      String name, @Nullable Problem problem, @Nullable Policy current, String note) {}

  /**
   * A row of the input: a stage of an item, each by its index.
   *
   * @hidden
   */
  @Internal
  public record Row(int item, int stage, String stageName) {}

  private Catalog(List<Item> items, List<Row> rows, boolean hasCurrentLevels) {
    this.items = List.copyOf(items);
    this.rows = List.copyOf(rows);
    this.hasCurrentLevels = hasCurrentLevels;
  }

  /**
   * Collects what a reader found.
   *
   * @hidden
   */
  @Internal
  public static Catalog of(List<Item> items, List<Row> rows, boolean hasCurrentLevels) {
    return new Catalog(items, rows, hasCurrentLevels);
  }

  /** Returns the number of items, bad ones included. */
  public int size() {
    return items.size();
  }

  /** Returns one item's chain and target, or throws the reason that it has none. */
  public Problem item(String name) {
    Item item =
        items.stream()
            .filter(each -> each.name.equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "item "
                            + Text.quote(name)
                            + " is not in the catalog; use a name such as "
                            + Text.quote(items.get(0).name)));
    if (item.problem == null) {
      throw new IllegalArgumentException(item.note);
    }
    return item.problem;
  }

  /**
   * The input's rows, as understood. Columns: item, stage, lead_time, holding_cost, demand_rate,
   * demand_variance, measure, target, window, note.
   */
  @Override
  public Table toTable() {
    return Tables.of("Catalog", rows)
        .text("item", row -> items.get(row.item).name)
        .text("stage", Row::stageName)
        .number("lead_time", row -> number(row, p -> p.chain().stages().get(row.stage).leadTime()))
        .number(
            "holding_cost",
            row -> number(row, p -> p.chain().stages().get(row.stage).holdingCost()))
        .number("demand_rate", row -> number(row, p -> p.chain().demand().mean()))
        .number("demand_variance", row -> number(row, p -> p.chain().demand().variance()))
        .text(
            "measure",
            row ->
                problem(row)
                    .map(p -> p.target().measure().name().toLowerCase(Locale.ROOT))
                    .orElse(""))
        .number("target", row -> number(row, p -> p.target().level()))
        .number("window", row -> number(row, p -> p.target().window()))
        .text("note", row -> items.get(row.item).note)
        .build();
  }

  private Optional<Problem> problem(Row row) {
    return Optional.ofNullable(items.get(row.item).problem);
  }

  double number(Row row, Function<Problem, Double> value) {
    return problem(row).map(value).orElse(Double.NaN);
  }

  @Override
  public String toString() {
    long bad = items.stream().filter(item -> !item.note.isEmpty()).count();
    return "A catalog of "
        + Text.count(size(), "item")
        + (bad == 0 ? "" : "; see the note on " + Text.count(bad) + " of them");
  }
}
