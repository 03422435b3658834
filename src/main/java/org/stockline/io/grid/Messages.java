package org.stockline.io.grid;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;

/** Collects the notes on one grid, and words its errors so that they say where the fault lies. */
public final class Messages {
  /** An error that offers a workbook's sheets lists at most this many. */
  public static final int MAX_SHEETS_LISTED = 30;

  /** An error that offers all columns lists at most this many. */
  public static final int MAX_COLUMNS_LISTED = 40;

  private final Grid grid;
  private final Grid.Line header;
  private final Set<String> notes = new LinkedHashSet<>();
  private boolean encodingNoted;

  /** The code of the options that the user gave. */
  private final String options;

  public Messages(Grid grid, Grid.Line header, String options) {
    this.options = options;
    this.grid = grid;
    this.header = header;
  }

  /** Returns a column's header in quotes, on one line. */
  public static String quoteHeading(String text) {
    return Text.quote(text.replace('\n', ' '));
  }

  /** Returns a call of an option as Java code, such as {@code .withSheet("Sales")}. */
  public static String call(String method, String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream())
        .map(
            text ->
                '"'
                    + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                    + '"')
        .collect(Collectors.joining(", ", "." + method + "(", ")"));
  }

  /**
   * Returns code to paste: the options that the user gave, which must not be lost, and these calls.
   */
  public String optionsWith(String calls) {
    return options + calls;
  }

  /** Returns "line 7" for a text file, and "row 7" otherwise. */
  public String position(int line) {
    return (grid.medium() == Grid.Medium.TEXT_FILE ? "line " : "row ") + line;
  }

  /** Adds a note, unless it is there already. */
  public void note(String note) {
    notes.add(note);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Refuses a name that is garbled, and notes the first that depends on a guessed encoding. */
  public void checkEncoding(String name, int line, int column) {
    try {
      List<String> doubts = grid.checkEncoding(name, options);
      if (!encodingNoted) {
        encodingNoted = notes.addAll(doubts);
      }
    } catch (IllegalArgumentException e) {
      throw cellError(line, column, name, String.valueOf(e.getMessage()));
    }
  }

  public void checkEncodingOfHeading(int column) {
    checkEncoding(header.cell(column), header.number(), column);
  }

  /** Refuses a workbook's cell that holds an error, or a formula that was never calculated. */
  public void checkHasValue(Grid.Line line, int column) {
    if (line.lacksValue(column)) {
      throw noValue(line, column);
    }
  }

  /** Refuses a header that has a formula which was never calculated. */
  public void checkHeaderIsCalculated() {
    IntStream.range(0, header.cells().size())
        .filter(column -> header.has(Grid.Mark.UNCALCULATED, column))
        .forEach(column -> checkHasValue(header, column));
  }

  /**
   * Returns the error for a cell that holds an error value, or a formula that was never calculated.
   */
  public IllegalArgumentException noValue(Grid.Line line, int column) {
    String problem =
        line.has(Grid.Mark.ERROR, column)
            ? " holds an error; mend its formula, or type its value"
            : " is a formula with no saved value; open the file in a spreadsheet program, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it again";
    return cellError(
        line.number(),
        column,
        line.cell(column),
        "cell " + Cells.address(line.number(), column) + problem);
  }

  /** Returns an error about the whole grid. The problem continues a sentence after its name. */
  public IllegalArgumentException gridError(String problem) {
    return new IllegalArgumentException(grid.name() + " " + problem);
  }

  /** Returns an error about the header, with its line if it has one. */
  public IllegalArgumentException headerError(String problem) {
    return header.number() == 0
        ? new IllegalArgumentException(grid.name() + ": " + problem)
        : lineError(header.number(), problem);
  }

  public IllegalArgumentException lineError(int line, String problem) {
    return new IllegalArgumentException(grid.name() + ", " + position(line) + ": " + problem);
  }

  /**
   * Returns an error that names the line, the column and the value; if the column is -1, only the
   * line.
   */
  public IllegalArgumentException cellError(int line, int column, String value, String problem) {
    if (column < 0) {
      return lineError(line, problem);
    }
    String cell = "column " + quoteHeading(header.cell(column)) + ", value " + Text.quote(value);
    return new IllegalArgumentException(
        grid.name() + ", " + position(line) + ", " + cell + ": " + problem);
  }
}
