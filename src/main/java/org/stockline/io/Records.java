package org.stockline.io;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/** The non-empty records of a delimited file, each with the line that it starts on. */
final class Records {
  private static final int MOST_COLUMNS = 16_384;
  private static final int LONGEST_CELL = 100_000;

  /** A last line that no file has, and that an unclosed quote would swallow. */
  private static final String END = "end-" + UUID.randomUUID();

  private static final Pattern PADDING =
      Pattern.compile(
          "^[\\h\\v\\u200b\\ufeff]+|(?<![\\h\\v\\u200b\\ufeff])[\\h\\v\\u200b\\ufeff]+\\z");

  private final Path path;
  private final CsvParser parser;
  private int line;
  private int nextLine = 1;

  Records(Path path, TextFile file, char delimiter) {
    this.path = path;
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setMaxCharsPerColumn(LONGEST_CELL);
    settings.setInputBufferSize(1 << 16);
    settings.setReadInputOnSeparateThread(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.RAISE_ERROR);
    parser = new CsvParser(settings);
    parser.beginParsing(file.open("\n" + END + "\n"));
  }

  /** Returns the line of the record last returned. */
  int line() {
    return line;
  }

  /** Returns the next record that has any text, or an empty list at the end. */
  List<String> next() {
    while (true) {
      line = nextLine++;
      if (line % 1024 == 0) {
        Job.poll();
      }
      String[] cells;
      try {
        cells = parser.parseNext();
      } catch (TextParsingException e) {
        throw unreadable(e);
      }
      if (cells == null) {
        throw unreadable(null);
      }
      if (cells.length == 1 && cells[0].equals(END)) {
        return List.of();
      }
      boolean empty = true;
      for (int i = 0; i < cells.length; i++) {
        if (cells[i].contains(END)) {
          throw unreadable(null);
        }
        for (int at = cells[i].indexOf('\n'); at >= 0; at = cells[i].indexOf('\n', at + 1)) {
          nextLine++;
        }
        cells[i] = trim(cells[i]);
        empty &= cells[i].isEmpty();
      }
      if (!empty) {
        return Arrays.asList(cells);
      }
    }
  }

  /** Removes the spaces around a cell, the invisible kinds too. */
  static String trim(String cell) {
    boolean plain =
        cell.isEmpty() || (isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)));
    return plain ? cell : PADDING.matcher(cell).replaceAll("");
  }

  private static boolean isPlain(char c) {
    return c > ' ' && c < 127;
  }

  private IllegalArgumentException unreadable(@Nullable Exception cause) {
    return new IllegalArgumentException(
        path
            + ", line "
            + line
            + ": a quote (\") is not closed, or the row has over "
            + Text.count(MOST_COLUMNS)
            + " cells or a cell of over "
            + Text.count(LONGEST_CELL)
            + " characters; close the quote, and double any quote inside a quoted cell",
        cause);
  }
}
