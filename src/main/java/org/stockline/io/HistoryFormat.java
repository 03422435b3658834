package org.stockline.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.stockline.internal.Job;
import org.stockline.study.SalesHistory;

/** A row for each order line, or for each period's total. */
final class HistoryFormat {
  private static final Pattern PERIOD_NUMBER = Pattern.compile("\\d{1,4}");

  private HistoryFormat() {}

  static SalesHistory orderLines(Sheet sheet) {
    Dates dates = new Dates(sheet, Field.DATE, false);
    return SalesHistory.of(
        SalesHistory.Kind.ORDER_LINES, sales(sheet, row -> dates.date(row).toEpochDay()));
  }

  static SalesHistory totals(Sheet sheet) {
    // Longer numbers are more likely dates in disguise: 202612, or a spreadsheet's 46115.
    boolean numbered = PERIOD_NUMBER.matcher(sheet.rows().get(0).cell(Field.PERIOD)).matches();
    Numbers numbers = new Numbers(sheet);
    Dates dates = new Dates(sheet, Field.PERIOD, true);
    List<SalesHistory.Sale> sales =
        sales(
            sheet,
            row -> numbered ? numbers.count(row, Field.PERIOD) : dates.date(row).toEpochDay());
    Map<Map.Entry<String, Long>, Sheet.Row> seen = new HashMap<>();
    for (int i = 0; i < sales.size(); i++) {
      Sheet.Row row = sheet.rows().get(i);
      Sheet.Row earlier = seen.put(Map.entry(sales.get(i).item(), sales.get(i).time()), row);
      if (earlier != null) {
        throw row.error(
            Field.PERIOD,
            "already has a total on "
                + earlier.position()
                + "; give each period one row, or read single orders with readOrderLines");
      }
    }
    return SalesHistory.of(
        numbered ? SalesHistory.Kind.NUMBERED_TOTALS : SalesHistory.Kind.DATED_TOTALS, sales);
  }

  private static List<SalesHistory.Sale> sales(Sheet sheet, ToLongFunction<Sheet.Row> time) {
    Numbers numbers = new Numbers(sheet, Field.QUANTITY);
    Map<String, String> names = new HashMap<>();
    List<SalesHistory.Sale> sales = new ArrayList<>();
    for (Sheet.Row row : sheet.rows()) {
      Job.advance(sales.size() / (double) sheet.rows().size());
      row.checkWidth();
      long when = time.applyAsLong(row);
      if (numbers.real(row, Field.QUANTITY) < 0) {
        throw row.error(Field.QUANTITY, "is negative; remove returns, since the model has none");
      }
      sales.add(
          new SalesHistory.Sale(
              names.computeIfAbsent(row.name(Field.ITEM), name -> name),
              when,
              numbers.count(row, Field.QUANTITY)));
    }
    return sales;
  }
}
