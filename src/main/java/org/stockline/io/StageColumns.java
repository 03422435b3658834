package org.stockline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Numbers;
import org.stockline.model.Units;

/**
 * The lead times and holding costs that chains, trees and catalogs all have, with the units that
 * their headers name.
 */
final class StageColumns {
  final List<Row> rows;
  final NumberReader numbers;

  /** The unit of the lead times, which becomes that of the whole problem. */
  final @Nullable TimeScale scale;

  private final Sheet sheet;
  private final @Nullable TimeScale costs;

  /**
   * Reads the rows, whose names are in the given fields, and whose numbers are also in these
   * others.
   */
  StageColumns(Sheet sheet, List<Field> others, Field... names) {
    this.sheet = sheet;
    List<Field> numeric =
        Stream.concat(Stream.of(Field.LEAD_TIME, Field.HOLDING_COST), others.stream()).toList();
    sheet.skipUnits(sheet.header.column(names[0]), sheet.header.columns(numeric));
    sheet.noteNumericItems();
    for (Field field : numeric) {
      if (field != Field.TARGET) {
        sheet.noteRemark(sheet.header.column(field));
      }
    }
    rows = sheet.rows(names);
    numbers = NumberReader.of(sheet, rows, sheet.header.columns(numeric));
    TimeScale headed = sheet.unit(Field.LEAD_TIME);
    scale =
        headed != null
            ? headed
            : rows.stream()
                .map(StageColumns::ownUnit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    costs = sheet.unit(Field.HOLDING_COST);
    if (costs != null && costs != scale) {
      sheet.messages.note(
          "Holding costs are per "
              + costs
              + ", and so are the costs in the result. The stock levels do not depend on that unit.");
    }
  }

  private static @Nullable TimeScale ownUnit(Row row) {
    String cell = row.cell(Field.TIME_UNIT);
    return cell.isEmpty() ? null : TimeScale.in(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns a row's own unit of time, or else that of the sheet. */
  @Nullable TimeScale scale(Row row) {
    TimeScale own = ownUnit(row);
    if (own == null && !row.cell(Field.TIME_UNIT).isEmpty()) {
      throw row.error(
          Field.TIME_UNIT,
          "is not a unit of time; write one of " + Arrays.toString(TimeScale.values()));
    }
    return own != null ? own : scale;
  }

  /** Returns a row's lead time, counted in the given unit. */
  double leadTime(Row row, @Nullable TimeScale wanted) {
    double time = numbers.notNegative(row, Field.LEAD_TIME);
    TimeScale own = scale(row);
    return own == null || wanted == null ? time : own.convert(time, wanted);
  }

  /**
   * Returns another time of a row, which is in the unit of its lead time unless its header names
   * one.
   */
  double time(Row row, Field field, @Nullable TimeScale wanted) {
    double time = numbers.notNegative(row, field);
    TimeScale headed = sheet.unit(field);
    if (headed != null && wanted == null) {
      throw row.error(
          field,
          "is in "
              + headed
              + "s, and the lead times name no unit; head them as in lead_time ("
              + headed
              + "s)");
    }
    TimeScale own = headed != null ? headed : scale(row);
    return own == null || wanted == null ? time : own.convert(time, wanted);
  }

  /**
   * Returns the units of a chain with these rows, which counts in this unit of time. Its costs are
   * added up, so they must have one currency.
   */
  Units units(List<Row> stages, @Nullable TimeScale time) {
    String first = "";
    for (Row row : stages) {
      String own = currency(row);
      if (first.isEmpty()) {
        first = own;
      } else if (Currencies.surelyDiffer(first, own)) {
        throw row.error(
            row.name(Field.CURRENCY).isEmpty() ? Field.HOLDING_COST : Field.CURRENCY,
            "is not in "
                + Text.quote(first)
                + ", as an earlier row is, so the costs cannot be added; give them in one currency");
      }
    }
    return Units.read(time, costs, first);
  }

  private static String currency(Row row) {
    String named = row.name(Field.CURRENCY);
    return named.isEmpty() ? Numbers.currency(row.cell(Field.HOLDING_COST)) : named;
  }

  /**
   * Returns what is assumed of one chain's costs, if its rows name several units of time or
   * currencies.
   */
  List<String> costNotes(List<Row> stages) {
    List<String> notes = new ArrayList<>();
    if (costs == null && vary(stages, row -> Objects.toString(ownUnit(row), ""))) {
      notes.add(
          "The rows name different units of time. Their lead times are converted, but their holding costs are all taken to be per the first of them.");
    }
    if (vary(stages, row -> Units.currencyCode(currency(row)))) {
      notes.add(
          "The rows write their currency in several ways, which are all taken to mean the first.");
    }
    return notes;
  }

  private static boolean vary(List<Row> stages, Function<Row, String> value) {
    return stages.stream().map(value).filter(text -> !text.isEmpty()).distinct().count() > 1;
  }

  double holdingCost(Row row) {
    return numbers.notNegative(row, Field.HOLDING_COST);
  }

  /** Notes that a demand with no unit of its own is taken to be in that of the lead times. */
  void noteIfAssumed(@Nullable TimeScale demand) {
    if (scale != null && demand == null) {
      sheet.messages.note(
          "Lead times are in " + scale + "s, so the demand is taken to be per " + scale + ".");
    }
  }

  /**
   * Returns these rows without a last one that is named as their total, and has the sum of their
   * lead times.
   */
  List<Row> withoutTotal(List<Row> some, Field name) {
    Row last = some.get(some.size() - 1);
    List<Row> rest = some.subList(0, some.size() - 1);
    if (rest.isEmpty() || !Cells.isTotal(last.cell(name))) {
      return some;
    }
    int column = sheet.header.column(Field.LEAD_TIME);
    double sum =
        rest.stream()
            .mapToDouble(row -> numbers.valueOrNaN(row, column))
            .filter(Double::isFinite)
            .sum();
    if (numbers.valueOrNaN(last, column) < 0.99 * sum) {
      return some;
    }
    sheet.messages.note(
        "A last row named " + Text.quote(last.cell(name)) + " is taken as a total, and left out.");
    return rest;
  }
}
