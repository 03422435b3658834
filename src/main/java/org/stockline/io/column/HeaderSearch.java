package org.stockline.io.column;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Words;

/**
 * Finds the header in the first rows of one grid, below any title. It goes by the names of the
 * required fields, and failing that by the shape of the rows.
 */
final class HeaderSearch {
  private static final int MAX_TITLE_ROWS = 100;

  /** The search reads the title and about 1,000 rows, or fewer if they would take much memory. */
  private static final int MAX_ROWS = 1100;

  private static final int MAX_CHARACTERS = 2_000_000;

  /** Even an empty cell takes memory, so each counts as this many characters more. */
  private static final long CELL_OVERHEAD = 5;

  /** However long they are, a header and two rows are read. */
  private static final int MIN_ROWS = 3;

  /** Parsing a heading is slow, so only this many cells of a row are tried as names. */
  private static final int MAX_NAMES_IN_ROW = 300;

  /** In judging a row as the header, a field that it names is worth this many filled cells. */
  private static final int WEIGHT_OF_NAME = 1000;

  /** A year, a week's number, or a date as a serial number or as yyyymmdd. */
  private static final Pattern PERIOD_NUMBER = Pattern.compile("\\d{1,8}");

  /** The index of the header among the lines, or of the first row of data if there is no header. */
  private record Start(int index, boolean isHeader) {}

  /** Keeps lines for as long as there is room. */
  private static final class FirstLines {
    final List<Grid.Line> lines = new ArrayList<>();
    boolean hasRoom = true;
    private long characters;

    /** Keeps a line, and returns whether there is room for another. */
    boolean add(Grid.Line line) {
      lines.add(line);
      characters += line.cells().stream().mapToLong(cell -> cell.length() + CELL_OVERHEAD).sum();
      hasRoom = lines.size() < MAX_ROWS && (characters < MAX_CHARACTERS || lines.size() < MIN_ROWS);
      return hasRoom;
    }
  }

  private final Grid grid;
  private final Schema schema;
  private final ReadOptions options;
  private final List<Grid.Line> lines;
  private final boolean sawAllLines;
  private @Nullable IllegalArgumentException scanFailure;

  /** The index of the line that names all the required fields, or -1. */
  private final int namedIndex;

  HeaderSearch(Grid grid, Schema schema, ReadOptions options) {
    this.grid = grid;
    this.schema = schema;
    this.options = options;
    FirstLines first = new FirstLines();
    try {
      grid.scan(first::add);
    } catch (IllegalArgumentException e) {
      scanFailure = e; // Quoting looks broken under the wrong delimiter, so this is no error yet.
    }
    lines = first.lines;
    sawAllLines = first.hasRoom && scanFailure == null;
    namedIndex = findByNames();
  }

  Grid grid() {
    return grid;
  }

  List<Grid.Line> lines() {
    return lines;
  }

  boolean foundByNames() {
    return namedIndex >= 0;
  }

  boolean hasRowsBelowNames() {
    return foundByNames() && lines.size() > namedIndex + 1;
  }

  /** Returns how many of the schema's fields are named in the line that would be the header. */
  long namedFields() {
    if (lines.isEmpty()) {
      return 0;
    }
    List<Heading> headings = headingsOf(lines.get(start().index));
    return schema.fields().stream()
        .filter(
            field ->
                field != Field.ORDER
                    && !ValueColumns.FIELDS.contains(field)
                    && headings.stream().anyMatch(heading -> heading.names(field)))
        .count();
  }

  /** Returns whether the header names the fields that tell this format from its kin. */
  boolean namesTellingFields() {
    return foundByNames()
        && schema.telling().stream()
            .allMatch(
                field ->
                    headingsOf(lines.get(namedIndex)).stream()
                        .anyMatch(heading -> heading.names(field)));
  }

  boolean scanFailed() {
    return scanFailure != null;
  }

  void throwIfScanFailed() {
    if (scanFailure != null) {
      throw scanFailure;
    }
  }

  /** Returns the grid with its columns assigned, or refuses it. */
  Sheet sheet() {
    if (lines.isEmpty()) {
      throwIfScanFailed();
      throw new IllegalArgumentException(
          grid.name()
              + " is empty; it needs a header with "
              + schema.required()
              + " and a row below it");
    }
    Start start = start();
    Grid.Line first = lines.get(start.index);
    Grid.Line names = start.isHeader ? first : numberedColumnsAbove(first);
    List<Grid.Line> rows =
        lines.subList(start.isHeader ? start.index + 1 : start.index, lines.size());
    if (rows.isEmpty()) {
      throwIfScanFailed();
    }
    Messages messages = new Messages(grid, names, options.code());
    RowFilter filter = new RowFilter(names.cells(), options, messages);
    Sample firstRows = new Sample(rows, sawAllLines);
    Sample sample =
        filter.isEmpty() || rows.isEmpty() ? firstRows : pickedSample(filter, firstRows);
    Header header = new Header(names.cells(), firstRows, sample, filter, messages);
    header.assignFromOptions(options, schema.fields(), schema.plural());
    schema.assignColumns().accept(header);
    Sheet sheet = new Sheet(grid, header, options);
    if (rows.isEmpty()) {
      throw sheet.noRows();
    }
    return sheet;
  }

  /** Returns the first rows that a filter picks, however far down they are. */
  private Sample pickedSample(RowFilter filter, Sample firstRows) {
    FirstLines picked = new FirstLines();
    int firstRow = firstRows.lines().get(0).number();
    grid.scan(line -> line.number() < firstRow || !filter.picks(line) || picked.add(line));
    // If none is picked, the pass over the whole sheet says so, once its columns are assigned.
    return picked.lines.isEmpty() ? firstRows : new Sample(picked.lines, picked.hasRoom);
  }

  private Start start() {
    if (grid.medium() == Grid.Medium.TABLE) {
      return new Start(0, true);
    }
    return foundByNames() ? new Start(namedIndex, true) : findByShape();
  }

  /** Makes up a header for a file that has none: "column 1", "column 2" and so on. */
  private static Grid.Line numberedColumnsAbove(Grid.Line firstRow) {
    return Grid.Line.ofText(
        firstRow.number() - 1,
        IntStream.range(0, firstRow.cells().size()).mapToObj(Words::placeName).toList());
  }

  private List<Grid.Line> candidates() {
    return lines.subList(0, Math.min(lines.size(), MAX_TITLE_ROWS + 1));
  }

  /** Returns the index of the line whose worst match to a required field is best, or -1. */
  private int findByNames() {
    List<Grid.Line> candidates = candidates();
    int best = -1;
    Match bestMatch = Match.NONE;
    for (int i = 0; i < candidates.size() && Match.PERFECT.isBetterThan(bestMatch); i++) {
      Match worst = Collections.max(matches(candidates.get(i)));
      // A row of data has numbers, so one with numbers is a header only if its names are close.
      if (worst.isBetterThan(bestMatch)
          && (!hasNumber(candidates.get(i)) || (worst.isClose() && !isChanceMatch(i)))) {
        best = i;
        bestMatch = worst;
      }
    }
    return best;
  }

  /** A single required name, such as "Inventory", may be a word in a row below the real header. */
  private boolean isChanceMatch(int index) {
    return schema.required().size() == 1
        && lines.subList(0, index).stream()
            .anyMatch(line -> line.filledCells() >= lines.get(index).filledCells());
  }

  /** Returns how well a line names each required field, each by a cell of its own. */
  private List<Match> matches(Grid.Line line) {
    List<Heading> free = new ArrayList<>(headingsOf(line));
    List<Match> matches = new ArrayList<>();
    for (Field field : schema.required()) {
      List<String> given = options.columns().get(field.optionName());
      if (given != null) {
        // A field that is declared absent fits any line but a title, which fills a single cell.
        boolean fits =
            given.get(0).isEmpty()
                ? line.filledCells() > 1
                : !Words.indexesOf(given.get(0), line.cells()).isEmpty();
        matches.add(fits ? Match.PERFECT : Match.NONE);
      } else {
        Optional<Heading> best =
            free.stream()
                .filter(heading -> heading.names(field))
                .min(Comparator.comparing(heading -> heading.match(field)));
        matches.add(best.map(heading -> heading.match(field)).orElse(Match.NONE));
        best.ifPresent(free::remove);
      }
    }
    return matches;
  }

  /**
   * Takes as the header the likeliest well-filled line above the first that has numbers. If there
   * is no such line, the file has no header.
   */
  private Start findByShape() {
    List<Grid.Line> candidates = candidates();
    long fullest = candidates.stream().mapToLong(Grid.Line::filledCells).max().orElseThrow();
    int best = -1;
    long bestScore = -1;
    for (int i = 0; i < candidates.size(); i++) {
      Grid.Line line = candidates.get(i);
      long filled = line.filledCells();
      if (filled < 2 || 2 * filled <= fullest) {
        continue; // A line that is at most half full is part of the title.
      }
      if (hasNumber(line)) {
        if (countsPeriods(line) && (best < 0 || filled > candidates.get(best).filledCells())) {
          return new Start(i, true);
        }
        return best >= 0 ? new Start(best, true) : new Start(i, false);
      }
      long score = WEIGHT_OF_NAME * matches(line).stream().filter(Match::exists).count() + filled;
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return new Start(Math.max(0, best), true);
  }

  private static List<Heading> headingsOf(Grid.Line line) {
    return line.cells().stream()
        .filter(cell -> cell.chars().anyMatch(Character::isLetter))
        .limit(MAX_NAMES_IN_ROW)
        .map(Heading::new)
        .toList();
  }

  private static boolean hasNumber(Grid.Line line) {
    return line.cells().stream().anyMatch(Numbers::isNumber);
  }

  /**
   * Returns whether each of a line's numbers rises or starts again at 1, as in a header of years,
   * week numbers or serial dates. A line that starts with a written date is a row of data instead.
   */
  private static boolean countsPeriods(Grid.Line line) {
    List<String> numbers = line.cells().stream().filter(Numbers::isNumber).toList();
    return numbers.size() > 1
        && numbers.stream().allMatch(PERIOD_NUMBER.asMatchPredicate())
        && !Dates.isDate(line.cell(0).replaceAll("^\\d+$", ""))
        && IntStream.range(1, numbers.size())
            .allMatch(
                i ->
                    Integer.parseInt(numbers.get(i)) > Integer.parseInt(numbers.get(i - 1))
                        || numbers.get(i).equals("1"));
  }
}
