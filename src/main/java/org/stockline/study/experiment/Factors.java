package org.stockline.study.experiment;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.stockline.internal.table.FactorColumn;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The factors of an experiment's problems, as the columns of a tidy table. */
public final class Factors {
  /** A comparison fills these columns itself. Tablesaw finds a column in any letter case. */
  private static final Set<String> TAKEN =
      Set.of(
          "problem",
          "method",
          "local_levels",
          "holding_cost",
          "service",
          "penalty",
          "optimal",
          "stages",
          "demand_rate",
          "target",
          "stage_count",
          "against",
          "note",
          "notes");

  private Factors() {}

  /** Returns a copy that cannot change, in which every value is a number or a text. */
  public static Map<String, Object> checked(Map<String, Object> factors) {
    Map<String, Object> copy = new LinkedHashMap<>();
    factors.forEach(
        (given, value) -> {
          String name = Checks.name("factor", given).strip();
          if (TAKEN.contains(name.toLowerCase(Locale.ROOT))) {
            throw new IllegalArgumentException(
                Text.named("factor", name)
                    + " is a column that a comparison fills itself; leave it out, or rename it");
          }
          if (value == null) {
            throw new IllegalArgumentException(
                Text.named("factor", name) + " is null; give a number or a text");
          }
          copy.put(name, value instanceof Number ? value : value.toString());
        });
    return Collections.unmodifiableMap(copy);
  }

  /** Adds a column for each factor of any row. It is blank in a row that lacks the factor. */
  public static void addColumns(Table table, List<Map<String, Object>> rows) {
    for (String name : rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList()) {
      if (!table.containsColumn(name)) {
        table.addColumns(column(name, rows.stream().map(row -> valueOf(name, row)).toList()));
      }
    }
  }

  private static Optional<Object> valueOf(String name, Map<String, Object> factors) {
    return factors.keySet().stream().filter(name::equalsIgnoreCase).findFirst().map(factors::get);
  }

  private static Column<?> column(String name, List<Optional<Object>> values) {
    List<Object> given = values.stream().flatMap(Optional::stream).toList();
    if (!given.stream().allMatch(Number.class::isInstance)) {
      return StringColumn.create(name, values.stream().map(value -> value.orElse("").toString()));
    }
    Column<?> column =
        given.stream().allMatch(Integer.class::isInstance)
            ? IntColumn.create(name)
            : new FactorColumn(name);
    values.forEach(value -> column.appendCell(value.orElse("").toString()));
    return column;
  }
}
