package org.stockline.io.column;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stockline.internal.Text;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;

/** Chooses which grid to read: which delimiter of a text file, or which sheet of a workbook. */
public final class SheetSearch {
  /** A note on the sheets that are not read lists at most this many. */
  private static final int MAX_SHEETS_IN_NOTE = 5;

  /**
   * How evenly a delimiter cuts a file.
   *
   * @param rows how many rows have the same number of cells
   * @param cells that number
   * @param notComma whether the delimiter is no comma; a comma loses a tie, as it may be decimal
   */
  private record Regularity(long rows, int cells, boolean notComma) {
    static final Comparator<Regularity> ORDER =
        Comparator.comparingLong(Regularity::rows)
            .thenComparingInt(Regularity::cells)
            .thenComparing(Regularity::notComma);
  }

  private SheetSearch() {}

  /** Returns the sheet that has a schema's columns, or refuses with the likeliest grid's error. */
  public static Sheet find(List<Grid> grids, Schema schema, ReadOptions options) {
    if (grids.get(0).origin() == Grid.Origin.WORKBOOK) {
      return firstReadable(
          grids.stream().map(grid -> new HeaderSearch(grid, schema, options)).toList());
    }
    List<HeaderSearch> searches = new ArrayList<>();
    for (Grid grid : grids) {
      HeaderSearch search = new HeaderSearch(grid, schema, options);
      if (search.foundByNames()) {
        return search.sheet();
      }
      searches.add(search);
    }
    return Collections.max(
            searches, Comparator.comparing(SheetSearch::regularity, Regularity.ORDER))
        .sheet();
  }

  private static Regularity regularity(HeaderSearch search) {
    Map<Integer, Long> rowsByWidth =
        search.lines().stream()
            .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()));
    return rowsByWidth.entrySet().stream()
        .filter(rows -> rows.getKey() > 1)
        .map(
            rows -> new Regularity(rows.getValue(), rows.getKey(), !search.grid().pointIsDecimal()))
        .max(Regularity.ORDER)
        .orElse(new Regularity(0, 0, false));
  }

  /** Takes a workbook's first readable sheet, preferring those whose header has the right names. */
  private static Sheet firstReadable(List<HeaderSearch> searches) {
    Comparator<HeaderSearch> likeliestFirst =
        Comparator.comparing((HeaderSearch search) -> !search.foundByNames())
            .thenComparing(search -> search.lines().isEmpty());
    Map<String, Sheet> readable = new LinkedHashMap<>();
    List<IllegalArgumentException> errors = new ArrayList<>();
    for (HeaderSearch search : searches.stream().sorted(likeliestFirst).toList()) {
      try {
        search.throwIfScanFailed();
        readable.put(search.grid().sheetName(), search.sheet());
      } catch (IllegalArgumentException e) {
        // A sheet with the right names and some rows is the one that was meant, so its fault
        // counts.
        if ((search.hasRowsBelowNames() || (search.scanFailed() && search.foundByNames()))
            && readable.isEmpty()) {
          throw e;
        }
        errors.add(e);
      }
    }
    List<HeaderSearch> damaged = searches.stream().filter(HeaderSearch::scanFailed).toList();
    if (readable.isEmpty()) {
      damaged.forEach(HeaderSearch::throwIfScanFailed);
      throw noneReadable(errors.get(0), searches);
    }
    List<String> names = List.copyOf(readable.keySet());
    Sheet sheet = readable.values().iterator().next();
    damaged.forEach(
        search ->
            sheet
                .messages()
                .note(
                    "Sheet "
                        + Text.quote(search.grid().sheetName())
                        + " is damaged, and is not read."));
    if (names.size() > 1) {
      sheet
          .messages()
          .note(
              "Only sheet "
                  + Text.quote(names.get(0))
                  + " is read, and not "
                  + Text.quote(names.subList(1, names.size()), MAX_SHEETS_IN_NOTE)
                  + ". To choose, pass FileOptions.defaults().withSheet(...).");
    }
    return sheet;
  }

  private static IllegalArgumentException noneReadable(
      IllegalArgumentException firstError, List<HeaderSearch> searches) {
    List<String> names = searches.stream().map(search -> search.grid().sheetName()).toList();
    return names.size() == 1
        ? firstError
        : new IllegalArgumentException(
            firstError.getMessage()
                + ". Nor can another of the sheets "
                + Text.quote(names, Messages.MAX_SHEETS_LISTED)
                + " be read; choose one with withSheet");
  }
}
