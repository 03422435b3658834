package org.stockline.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.io.grid.Grid;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;

/**
 * Finds the header among a file's delimiters or sheets, below any title. It looks only at the first
 * rows.
 */
final class HeaderSearch {
  private static final int MOST_TITLE_ROWS = 100;
  private static final int SAMPLE_ROWS = 1100;
  private static final int SAMPLE_CHARACTERS = 2_000_000;

  /** A row of data has numbers, so one with numbers is a header only if its names are exact. */
  private static final int EXACT = 12;

  private final Grid grid;
  private final Format format;
  private final FileOptions options;
  private final List<Grid.Line> lines = new ArrayList<>();
  private boolean complete = true;
  private long characters;
  private @Nullable IllegalArgumentException failure;

  /** The row whose names are those of the format, or -1. */
  private final int named;

  private HeaderSearch(Grid grid, Format format, FileOptions options) {
    this.grid = grid;
    this.format = format;
    this.options = options;
    try {
      grid.scan(
          line -> {
            lines.add(line);
            characters += line.cells().stream().mapToLong(cell -> cell.length() + 5L).sum();
            complete =
                lines.size() < SAMPLE_ROWS && (characters < SAMPLE_CHARACTERS || lines.size() < 3);
            return complete;
          });
    } catch (IllegalArgumentException e) {
      failure = e; // Quoting looks broken under the wrong delimiter.
      complete = false;
    }
    named = byNames();
  }

  static Sheet sheet(List<Grid> grids, Format format, FileOptions options) {
    if (grids.get(0).origin() == Grid.Origin.WORKBOOK) {
      return firstReadable(
          grids.stream().map(grid -> new HeaderSearch(grid, format, options)).toList());
    }
    List<HeaderSearch> searches = new ArrayList<>();
    for (Grid grid : grids) {
      HeaderSearch search = new HeaderSearch(grid, format, options);
      if (search.named >= 0) {
        return search.sheet();
      }
      searches.add(search);
    }
    return Collections.max(searches, Comparator.comparingLong(HeaderSearch::regularity)).sheet();
  }

  /** Takes a workbook's first sheet that has the format, one with its names before any other. */
  private static Sheet firstReadable(List<HeaderSearch> searches) {
    Map<String, Sheet> readable = new LinkedHashMap<>();
    List<IllegalArgumentException> errors = new ArrayList<>();
    for (HeaderSearch search :
        searches.stream()
            .sorted(
                Comparator.comparing((HeaderSearch s) -> s.named < 0)
                    .thenComparing(s -> s.lines.isEmpty()))
            .toList()) {
      if (search.failure != null) {
        throw search.failure;
      }
      try {
        readable.put(search.grid.sheetName(), search.sheet());
      } catch (IllegalArgumentException e) {
        if (search.named >= 0 && search.lines.size() > search.named + 1 && readable.isEmpty()) {
          throw e;
        }
        errors.add(e);
      }
    }
    if (readable.isEmpty()) {
      List<String> names = searches.stream().map(search -> search.grid.sheetName()).toList();
      throw names.size() == 1
          ? errors.get(0)
          : new IllegalArgumentException(
              errors.get(0).getMessage()
                  + ". Nor can another of the sheets "
                  + Text.quote(names, 30)
                  + " be read; choose one with withSheet");
    }
    List<String> names = List.copyOf(readable.keySet());
    Sheet sheet = readable.values().iterator().next();
    if (names.size() > 1) {
      sheet.messages.note(
          "Only sheet "
              + Text.quote(names.get(0))
              + " is read, and not "
              + Text.quote(names.subList(1, names.size()), 5)
              + ". To choose, pass FileOptions.defaults().withSheet(...).");
    }
    return sheet;
  }

  private Sheet sheet() {
    if (lines.isEmpty()) {
      throw failure != null
          ? failure
          : new IllegalArgumentException(
              grid.name()
                  + " is empty; it needs a header with "
                  + format.required()
                  + " and a row below it");
    }
    int row = grid.origin() == Grid.Origin.TABLE ? 0 : named >= 0 ? named : byShape();
    boolean headless = row < 0;
    if (headless) {
      row = -row - 1;
    }
    Grid.Line header =
        headless
            ? Grid.Line.ofText(
                lines.get(row).number() - 1,
                IntStream.rangeClosed(1, lines.get(row).cells().size())
                    .mapToObj(i -> "column " + i)
                    .toList())
            : lines.get(row);
    List<Grid.Line> sample = lines.subList(headless ? row : row + 1, lines.size());
    if (sample.isEmpty() && failure != null) {
      throw failure;
    }
    Sheet sheet = new Sheet(grid, header, sample, complete, format, options);
    format.choice().accept(sheet);
    if (sample.isEmpty()) {
      throw sheet.noRows();
    }
    return sheet;
  }

  /** Returns the row that names all the required columns best. */
  private int byNames() {
    int best = -1;
    int least = Field.NO_MATCH;
    for (int row = 0; row < Math.min(lines.size(), MOST_TITLE_ROWS + 1) && least > 0; row++) {
      int worst = Collections.max(ranks(lines.get(row)));
      if (worst < least && (worst < EXACT || !hasNumber(lines.get(row)))) {
        best = row;
        least = worst;
      }
    }
    return best;
  }

  /** Returns how well a row names each required column, each by a cell of its own. */
  private List<Integer> ranks(Grid.Line line) {
    List<Heading> free =
        line.cells().stream()
            .filter(cell -> cell.chars().anyMatch(Character::isLetter))
            .limit(300)
            .map(Heading::new)
            .collect(Collectors.toCollection(ArrayList::new));
    List<Integer> ranks = new ArrayList<>();
    for (Field field : format.required()) {
      String given = options.columns.get(Field.label(field.toString()));
      if (given != null) {
        ranks.add(
            (given.isEmpty()
                    ? line.filledCells() > 1
                    : !Header.named(line.cells(), given).isEmpty())
                ? 0
                : Field.NO_MATCH);
      } else {
        Optional<Heading> best =
            free.stream()
                .filter(h -> h.rank(field) < Field.NO_MATCH)
                .min(Comparator.comparingInt(h -> h.rank(field)));
        ranks.add(best.map(heading -> heading.rank(field)).orElse(Field.NO_MATCH));
        best.ifPresent(free::remove);
      }
    }
    return ranks;
  }

  /**
   * Returns the likeliest full row above the first one with numbers. If there is none, the file has
   * no header, and this returns -1 less the index of its first row.
   */
  private int byShape() {
    List<Grid.Line> top = lines.subList(0, Math.min(lines.size(), MOST_TITLE_ROWS + 1));
    long fullest = top.stream().mapToLong(Grid.Line::filledCells).max().orElseThrow();
    int best = -1;
    long most = -1;
    for (int row = 0; row < top.size(); row++) {
      Grid.Line line = top.get(row);
      if (line.filledCells() < 2 || 2 * line.filledCells() <= fullest) {
        continue;
      }
      if (hasNumber(line)) {
        boolean periods =
            isCounting(line) && (best < 0 || line.filledCells() > top.get(best).filledCells());
        return periods ? row : best >= 0 ? best : -row - 1;
      }
      long score =
          1000 * ranks(line).stream().filter(rank -> rank < Field.NO_MATCH).count()
              + line.filledCells();
      if (score > most) {
        best = row;
        most = score;
      }
    }
    return Math.max(0, best);
  }

  private static boolean hasNumber(Grid.Line line) {
    return line.cells().stream().anyMatch(Numbers::isNumber);
  }

  /**
   * Returns whether a row's numbers all rise, as a header of years, week numbers or serial dates
   * does.
   */
  private static boolean isCounting(Grid.Line line) {
    List<String> numbers = line.cells().stream().filter(Numbers::isNumber).toList();
    return numbers.size() > 1
        && numbers.stream().allMatch(cell -> cell.matches("\\d{1,8}"))
        && !Dates.isDate(line.cell(0).replaceAll("^\\d+$", ""))
        && IntStream.range(1, numbers.size())
            .allMatch(
                i ->
                    Integer.parseInt(numbers.get(i)) > Integer.parseInt(numbers.get(i - 1))
                        || numbers.get(i).equals("1"));
  }

  /** Returns how well this delimiter cuts the rows into the same number of cells. */
  private long regularity() {
    return lines.stream()
        .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()))
        .entrySet()
        .stream()
        .mapToLong(
            rows ->
                rows.getKey() < 2
                    ? 0
                    : 100_000 * rows.getValue()
                        + 2L * rows.getKey()
                        + (grid.pointIsDecimal() ? 0 : 1))
        .max()
        .orElse(0);
  }
}
