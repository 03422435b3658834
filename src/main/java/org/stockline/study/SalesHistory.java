package org.stockline.study;

import java.time.LocalDate;
import java.util.List;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.planning.Prices;
import org.stockline.study.history.HistoryTable;
import org.stockline.study.history.SalesView;
import tech.tablesaw.api.Table;

/**
 * Past sales, as dated order lines or as totals per period. It runs from the first date in its file
 * to the last, unless {@link #between} says otherwise. Immutable.
 */
public final class SalesHistory extends DescribedResult {
  private final SalesView view;

  private SalesHistory(SalesView view) {
    this.view = view;
  }

  /**
   * Returns the items' names, in order of appearance; one empty name if there is no item column.
   */
  public List<String> items() {
    return view.items();
  }

  /**
   * Returns the sales of one item, still over the whole file's span. Only where a file has a cell
   * for each item and period do blanks at either end shorten it.
   */
  public SalesHistory item(String name) {
    return of(view.item(name));
  }

  /** Returns the stores' names, in order of appearance; none if there is no store column. */
  public List<String> stores() {
    return view.stores();
  }

  /**
   * Returns the sales of one store, still over the whole span. Only the items that have a row there
   * stay.
   */
  public SalesHistory store(String name) {
    return of(view.atStore(name));
  }

  /**
   * Returns the history over these days, both included. Widen it to count quiet days at its ends.
   */
  public SalesHistory between(LocalDate firstDay, LocalDate lastDay) {
    return of(view.between(firstDay, lastDay));
  }

  /**
   * Returns the history counted by day, week or month, which fits and plans then take as their unit
   * of time.
   */
  public SalesHistory by(Interval period) {
    return of(view.by(period == null ? null : TimeScale.valueOf(period.name())));
  }

  /**
   * Returns the history with holding costs that follow from each item's value, in the file's own
   * column of unit costs, prices or amounts. At the dearest stage, a unit then costs this share of
   * its value in a year. The other stages keep their ratio to that one, so a chain's own holding
   * costs count only as proportions. Plans also show what their stock is worth.
   *
   * @param yearlyRate such as 0.25
   */
  public SalesHistory withCarryingRate(double yearlyRate) {
    return of(view.withCarryingRate(yearlyRate, view.worth().prices().get()));
  }

  /** Does the same with the prices of a second table. */
  public SalesHistory withCarryingRate(double yearlyRate, Prices prices) {
    return of(view.withCarryingRate(yearlyRate, Checks.given(prices).list()));
  }

  @Override
  public List<String> notes() {
    return view.notes();
  }

  /**
   * Columns: date, or period if periods are numbered; item, if the file names items; quantity, as
   * integers unless some are fractions; store, if the file names stores.
   */
  @Override
  public Table toTable() {
    return HistoryTable.of(view);
  }

  @Override
  protected Description description() {
    return HistoryTable.describe(view);
  }

  /** Returns the totals, and the columns of the file that were taken as date, item and quantity. */
  @Override
  public String toString() {
    return view.toString();
  }

  /**
   * Returns these sales as fits, plans and backtests take them.
   *
   * @hidden
   */
  @Internal
  public SalesView view() {
    return view;
  }

  /**
   * Returns the history that a reader found.
   *
   * @hidden
   */
  @Internal
  public static SalesHistory of(SalesView view) {
    return new SalesHistory(view);
  }
}
