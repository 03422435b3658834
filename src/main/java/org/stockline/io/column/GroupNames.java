package org.stockline.io.column;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stockline.internal.table.SavedColumn;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;

/**
 * Finds names that a report gives only on the first row of each group, as a pivot table does, and
 * fills them in on the group's other rows.
 */
final class GroupNames {
  /** The fields that tell the rows of one group apart. A row with none of them may be a total. */
  private static final List<Field> DETAILS =
      List.of(
          Field.DATE, Field.PERIOD, Field.STORE, Field.STAGE, Field.SITE, Field.LOT, Field.ITEM);

  private GroupNames() {}

  /** Finds which of these fields are given so, once all columns are assigned. */
  static void assign(Header header, Field... fields) {
    if (header.column(SavedColumn.UNNAMED) >= 0 || header.isDeclaredAbsent(Field.ORDER)) {
      return;
    }
    List<Integer> found =
        header.columns(List.of(fields)).stream()
            .filter(column -> headsGroups(header, column))
            .toList();
    header.setGroupColumns(found);
    found.forEach(
        column ->
            header.note(
                "Column "
                    + header.heading(column)
                    + " is filled only on the first row of each group, so an empty cell takes the name above it."));
  }

  /**
   * Names that are merely missing here and there look otherwise: the others repeat, or few of them
   * are followed by a gap, or another column names the item on those rows.
   */
  private static boolean headsGroups(Header header, int column) {
    List<Grid.Line> lines = header.firstRows().lines();
    List<Integer> gaps =
        IntStream.range(1, lines.size())
            .filter(i -> continuesGroup(header, lines.get(i), column))
            .boxed()
            .toList();
    if (gaps.size() < 2
        || header.firstRows().hasRepeats(column)
        || continuesGroup(header, lines.get(0), column)) {
      return false;
    }
    long groups =
        lines.stream()
            .filter(line -> !line.cell(column).isEmpty() && !Cells.mentionsTotal(line.cell(column)))
            .count();
    long groupsWithGaps =
        gaps.stream().filter(i -> !lines.get(i - 1).cell(column).isEmpty()).count();
    List<Integer> otherNames =
        header.columns(Field.ITEM).contains(column)
            ? header.unused(other -> header.heading(other).isIn(Synonyms.ITEM_HINTS))
            : List.of();
    return groups > 0
        && 2 * groupsWithGaps >= groups
        && otherNames.stream()
            .noneMatch(
                other ->
                    gaps.stream()
                        .anyMatch(
                            i ->
                                !lines.get(i).cell(other).equals(lines.get(i - 1).cell(other))
                                    && !lines.get(i).cell(other).isEmpty()));
  }

  private static boolean continuesGroup(Header header, Grid.Line line, int column) {
    return line.cell(column).isEmpty()
        && header.columns(DETAILS).stream().anyMatch(detail -> !line.cell(detail).isEmpty())
        && line.cells().stream().noneMatch(Cells::isTotal);
  }

  /** Returns what completes each line of a sheet in turn. */
  static UnaryOperator<Grid.Line> filler(Header header) {
    Map<Integer, Grid.Line> lastNamed = new HashMap<>();
    return line -> {
      Grid.Line filled = line;
      for (int column : header.groupColumns()) {
        if (!line.cell(column).isEmpty()) {
          lastNamed.put(column, line);
        } else if (lastNamed.containsKey(column) && continuesGroup(header, line, column)) {
          filled = filled.inheriting(Map.of(column, lastNamed.get(column)));
        }
      }
      return filled;
    };
  }
}
