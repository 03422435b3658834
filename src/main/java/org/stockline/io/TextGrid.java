package org.stockline.io;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import tech.tablesaw.plotly.components.Line;

/** A text file's records under one delimiter, each with the line that it starts on. */
record TextGrid(TextFile file, char delimiter) implements Grid {
  private static final int MOST_COLUMNS = 16_384;
  private static final int LONGEST_CELL = 100_000;

  /** A last line that no file has, and that an unclosed quote would swallow. */
  private static final String END = "end-" + UUID.randomUUID();

  @Override
  public String name() {
    return file.name;
  }

  @Override
  public String lineWord() {
    return "line";
  }

  /** Decimal commas do not go with comma delimiters. */
  @Override
  public boolean pointIsDecimal() {
    return delimiter == ',';
  }

  @Override
  public List<String> checkName(String name) {
    return file.encoding.check(name);
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    try (Reader text = file.open("\n" + END + "\n")) {
      CsvParser parser = new CsvParser(settings());
      parser.beginParsing(text);
      for (int next = 1; ; ) {
        int line = next++;
        String[] cells = parse(parser, line);
        if (cells.length == 1 && cells[0].equals(END)) {
          return;
        }
        boolean empty = true;
        for (int i = 0; i < cells.length; i++) {
          for (int at = cells[i].indexOf('\n'); at >= 0; at = cells[i].indexOf('\n', at + 1)) {
            next++;
            if (cells[i].startsWith(END, at + 1)) {
              throw unreadable(line, null);
            }
          }
          cells[i] = Cells.trim(cells[i]);
          empty &= cells[i].isEmpty();
        }
        if (!empty && !visitor.test(new Line(line, Arrays.asList(cells), ALL_TEXT))) {
          return;
        }
      }
    } catch (IOException e) {
      throw Source.unreadable(name(), e);
    }
  }

  private CsvParserSettings settings() {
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
    return settings;
  }

  private String[] parse(CsvParser parser, int line) {
    try {
      String[] cells = parser.parseNext();
      if (cells == null) {
        throw unreadable(line, null);
      }
      return cells;
    } catch (TextParsingException e) {
      Job.poll();
      throw unreadable(line, e);
    }
  }

  private IllegalArgumentException unreadable(int line, @Nullable Exception cause) {
    return new IllegalArgumentException(
        name()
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
