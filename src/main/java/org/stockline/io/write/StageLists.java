package org.stockline.io.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.DescribedTable.ByStage;
import org.stockline.internal.table.Tables;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Moves the columns whose cells are lists into a table of their own, with one value in each cell.
 */
final class StageLists {
  /** One stage of one row of the table. */
  private record Entry(int row, int stage, List<List<?>> lists) {
    Object value(int list) {
      return stage < lists.get(list).size()
          ? Objects.requireNonNullElse(lists.get(list).get(stage), "")
          : "";
    }
  }

  private StageLists() {}

  /**
   * Takes any such columns out of a table, and returns their values with a row for each stage.
   * Unless all of the table's rows have the same lists, it starts with their row in the sheet and
   * their first cell.
   */
  static Optional<Table> remove(Table table) {
    List<String> columns =
        table.columnNames().stream()
            .filter(name -> Tables.byStage(table, name).isPresent())
            .sorted(Comparator.comparing(name -> !name.equals("stages")))
            .toList();
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    boolean differ = columns.stream().anyMatch(name -> table.column(name).countUnique() > 1);
    List<ByStage> lists =
        columns.stream().map(name -> Tables.byStage(table, name).orElseThrow()).toList();
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < (differ ? table.rowCount() : Math.min(1, table.rowCount())); row++) {
      Job.poll();
      int at = row;
      List<List<?>> values = lists.stream().<List<?>>map(list -> list.values().apply(at)).toList();
      IntStream.range(0, values.stream().mapToInt(List::size).max().orElseThrow())
          .forEach(stage -> entries.add(new Entry(at, stage, values)));
    }
    table.removeColumns(columns.toArray(String[]::new));
    Tables<Entry> byStage = Tables.of(table.name() + " by stage", entries);
    if (differ) {
      // The sheet's first row is its header.
      byStage.integer("row", entry -> entry.row + 2);
      Column<?> first = table.column(0);
      if (Stream.concat(Stream.of("row"), lists.stream().map(ByStage::name))
          .noneMatch(first.name()::equalsIgnoreCase)) {
        Tables.copyColumn(
            table, first, entries.stream().mapToInt(Entry::row).toArray(), byStage.build());
      }
    }
    for (int i = 0; i < lists.size(); i++) {
      int list = i;
      if (entries.stream().anyMatch(entry -> entry.value(list) instanceof Number)) {
        byStage.number(
            lists.get(i).name(),
            lists.get(i).dimension(),
            entry ->
                entry.value(list) instanceof Number number ? number.doubleValue() : Double.NaN);
      } else {
        byStage.text(lists.get(i).name(), entry -> entry.value(list).toString());
      }
    }
    return Optional.of(byStage.build());
  }
}
