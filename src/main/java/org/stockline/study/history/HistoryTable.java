package org.stockline.study.history;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import org.stockline.planning.price.PriceList;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The table of a history, and the columns that let it read back with the same periods and prices.
 */
public final class HistoryTable {
  private HistoryTable() {}

  public static Table of(SalesView view) {
    Sales sales = view.sales();
    int[] shown = view.rowsInOrder();
    Table table = Table.create("Sales");
    if (sales.numbered) {
      table.addColumns(
          LongColumn.create(
              "period", Arrays.stream(shown).mapToLong(row -> sales.time[row]).toArray()));
    } else {
      DateColumn dates = DateColumn.create("date");
      Arrays.stream(shown).forEach(row -> dates.append(LocalDate.ofEpochDay(sales.time[row])));
      table.addColumns(dates);
    }
    if (!view.items().equals(List.of(""))) {
      StringColumn items = StringColumn.create("item");
      Arrays.stream(shown).forEach(row -> items.append(sales.names.get(sales.item[row])));
      table.addColumns(items);
    }
    DoubleStream quantities = Arrays.stream(shown).mapToDouble(row -> sales.quantity[row]);
    table.addColumns(
        sales.whole
            ? IntColumn.create("quantity", quantities.mapToInt(units -> (int) units).toArray())
            : DoubleColumn.create("quantity", quantities.toArray()));
    return view.stores().isEmpty()
        ? table
        : table.addColumns(
            StringColumn.create(
                "store",
                Arrays.stream(shown)
                    .mapToObj(row -> sales.stores.names().get(sales.stores.ofRow()[row]))));
  }

  public static Description describe(SalesView view) {
    return Description.ofStudy(saved -> addInputs(saved, view))
        .withNotKept(() -> notesOnSaving(view));
  }

  private static void addInputs(InputColumns saved, SalesView view) {
    view.worth().known().ifPresent(prices -> addPrices(saved, view, prices));
    if (view.worth().setsCosts()) {
      saved.share(SavedColumn.HISTORY_CARRYING_RATE.toString(), view.worth().yearlyRate());
    }
    // A reader might take an item with no name for a total, or the stores for the items.
    boolean unnamed = view.hasItem("") && (view.rows().size() > 1 || !view.stores().isEmpty());
    saved.add(
        SavedColumn.UNNAMED.addTo(periodColumns(view), row -> unnamed ? SavedColumn.YES : ""));
  }

  private static void addPrices(InputColumns saved, SalesView view, PriceList prices) {
    int[] rows = view.rowsInOrder();
    double[] byItem =
        view.sales().names.stream()
            .mapToDouble(name -> prices.items().contains(name) ? prices.priceOf(name) : Double.NaN)
            .toArray();
    saved
        .add(
            Tables.indexed("", rows.length)
                .money("unit_cost", row -> byItem[view.sales().item[rows[row]]]))
        .add(Tables.indexed("", 1).textUnlessBlank("currency", row -> prices.currency()));
  }

  private static List<String> notesOnSaving(SalesView view) {
    Set<String> named = Set.copyOf(view.sales().names);
    List<String> unsold =
        view.rows().entrySet().stream()
            .filter(item -> item.getValue().length == 0)
            .map(Map.Entry::getKey)
            .toList();
    List<String> onlyPriced =
        view.worth().known().stream()
            .flatMap(prices -> prices.items().stream())
            .filter(item -> !named.contains(item))
            .toList();
    return Notes.join(
        Notes.on("item", unsold, "Has no sale to save, and so does not read back."),
        Notes.on("item", onlyPriced, "Is not in the history, so its price is not saved."));
  }

  /** Returns one row with the columns that say how the sales are cut into periods. */
  private static Tables<Integer> periodColumns(SalesView view) {
    Sales sales = view.sales();
    IntSummaryStatistics rows =
        Arrays.stream(view.rowsInOrder()).map(row -> sales.time[row]).summaryStatistics();
    boolean totals = sales.kind != Sales.Kind.ORDER_LINES;
    // Weeks are counted from the source's first date, and a wide layout's blanks from its ends.
    boolean needsSource =
        sales.wide || (totals && !sales.numbered && sales.first() != rows.getMin());
    Tables<Integer> table = Tables.indexed("", 1);
    if (needsSource || view.first() != rows.getMin() || view.last() != rows.getMax()) {
      SavedColumn.HISTORY_FIRST.addTo(table, row -> text(sales, view.first()));
      SavedColumn.HISTORY_LAST.addTo(table, row -> text(sales, view.last()));
    }
    SavedColumn.HISTORY_INTERVAL.addTo(table, row -> Objects.toString(view.interval(), ""));
    SavedColumn.TOTALS_PER.addTo(table, row -> totals ? period(sales, view.interval()) : "");
    if (needsSource) {
      SavedColumn.SOURCE_FIRST.addTo(table, row -> text(sales, sales.first()));
      SavedColumn.SOURCE_LAST.addTo(table, row -> text(sales, sales.last()));
    }
    return SavedColumn.SOURCE_IS_WIDE.addTo(table, row -> sales.wide ? SavedColumn.YES : "");
  }

  private static String text(Sales sales, long time) {
    return sales.numbered ? Long.toString(time) : LocalDate.ofEpochDay(time).toString();
  }

  /**
   * Returns the word for the time that each total covers, even if the interval does not suit it.
   */
  private static String period(Sales sales, @Nullable TimeScale interval) {
    try {
      return Objects.toString(
          sales.numbered ? sales.unit : Periods.spacing(sales, interval), SavedColumn.ANY_PERIOD);
    } catch (IllegalArgumentException unclear) {
      return interval == null ? SavedColumn.ANY_PERIOD : period(sales, null);
    }
  }
}
