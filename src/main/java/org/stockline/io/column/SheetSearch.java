package org.stockline.io.column;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Status;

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

  /** Of the sheets that cannot be read, the greatest by this order is the one that was meant. */
  private static final Comparator<HeaderSearch> LIKELIER =
      Comparator.comparingLong(HeaderSearch::namedFields)
          .thenComparingInt(search -> search.lines().size());

  private SheetSearch() {}

  /** Returns the sheet that has a schema's columns, or refuses with the likeliest grid's error. */
  public static Sheet find(List<Grid> grids, Schema schema, ReadOptions options) {
    if (grids.get(0).medium() == Grid.Medium.WORKBOOK) {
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
    Map<HeaderSearch, Sheet> readable = new LinkedHashMap<>();
    Map<HeaderSearch, IllegalArgumentException> errors = new LinkedHashMap<>();
    for (HeaderSearch search :
        withoutReceipts(searches)
            .sorted(
                Comparator.comparing((HeaderSearch each) -> !each.foundByNames())
                    .thenComparing(each -> !each.namesTellingFields()))
            .toList()) {
      try {
        search.throwIfScanFailed();
        readable.put(search, search.sheet());
      } catch (IllegalArgumentException e) {
        // A sheet with the right names and some rows is the one that was meant, so its fault
        // counts.
        if ((search.hasRowsBelowNames() || (search.scanFailed() && search.foundByNames()))
            && readable.isEmpty()) {
          throw e;
        }
        errors.put(search, e);
      }
    }
    List<HeaderSearch> damaged = searches.stream().filter(HeaderSearch::scanFailed).toList();
    Optional<Map.Entry<HeaderSearch, IllegalArgumentException>> likeliest =
        errors.entrySet().stream().max(Map.Entry.comparingByKey(LIKELIER));
    if (readable.isEmpty()) {
      damaged.forEach(HeaderSearch::throwIfScanFailed);
      throw noneReadable(likeliest.orElseThrow().getValue(), searches);
    }
    HeaderSearch chosen = readable.keySet().iterator().next();
    Sheet sheet = readable.values().iterator().next();
    // A sheet that has only the shape of the format may be a summary of the one that was meant.
    if (!chosen.foundByNames()
        && likeliest.isPresent()
        && isSourceOf(likeliest.get().getKey(), chosen)) {
      throw new IllegalArgumentException(
          likeliest.get().getValue().getMessage()
              + ". To read another sheet, pass "
              + sheetCall(sheet, chosen));
    }
    damaged.forEach(
        search ->
            sheet.note(
                "Sheet "
                    + Text.quote(search.grid().sheetName())
                    + " is damaged or too large, and is not read."));
    List<HeaderSearch> others = readable.keySet().stream().skip(1).toList();
    if (!others.isEmpty()) {
      sheet.note(
          "Only sheet "
              + Text.quote(chosen.grid().sheetName())
              + " is read, and not "
              + Text.quote(
                  others.stream().map(search -> search.grid().sheetName()).toList(),
                  MAX_SHEETS_IN_NOTE)
              + ". To choose another, pass "
              + sheetCall(sheet, others.get(0))
              + ".");
    }
    return sheet;
  }

  /**
   * A stock book may have a sheet of receipts before its sheet of issues, with the same columns.
   */
  private static Stream<HeaderSearch> withoutReceipts(List<HeaderSearch> searches) {
    boolean hasIssues =
        searches.stream()
            .anyMatch(
                search ->
                    Status.of(search.grid().sheetName()).isOutgoing() && search.namedFields() > 1);
    return searches.stream()
        .filter(search -> !hasIssues || Status.of(search.grid().sheetName()) != Status.RECEIPT);
  }

  private static boolean isSourceOf(HeaderSearch source, HeaderSearch summary) {
    return source.namedFields() > Math.max(1, summary.namedFields())
        && source.lines().size() > summary.lines().size();
  }

  private static String sheetCall(Sheet sheet, HeaderSearch other) {
    return sheet
        .messages()
        .optionsWith(Messages.call("withSheet", other.grid().sheetName(), List.of()));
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
