package org.stockline.io.grid;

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
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Text;

/** A text file's records under one delimiter, each with the line that it starts on. */
record TextGrid(TextFile file, char delimiter) implements Grid {
  private static final String DELIMITERS = ",;\t|";

  /** This bounds the memory that an unclosed quote can take. */
  private static final int MAX_CELL_LENGTH = 100_000;

  /**
   * A sentinel line is appended to the file. If it turns up inside a cell, a quote is not closed.
   */
  private static final String SENTINEL = "end-" + UUID.randomUUID();

  /** Returns the file as it reads under each delimiter that it may have. */
  static List<Grid> forEachDelimiter(TextFile file) {
    return DELIMITERS.chars().<Grid>mapToObj(each -> new TextGrid(file, (char) each)).toList();
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public Medium medium() {
    return Medium.TEXT_FILE;
  }

  /** A file that is delimited by commas does not use decimal commas. */
  @Override
  public boolean pointIsDecimal() {
    return delimiter == ',';
  }

  @Override
  public List<String> checkEncoding(String name, String options) {
    return file.encoding().check(name, options);
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    try (Reader text = file.open("\n" + SENTINEL + "\n")) {
      CsvParser parser = new CsvParser(settings());
      parser.beginParsing(text);
      for (int nextLine = 1; ; ) {
        int line = nextLine++;
        String[] cells = parse(parser, line);
        if (cells.length == 1 && cells[0].equals(SENTINEL)) {
          return;
        }
        boolean empty = true;
        for (int i = 0; i < cells.length; i++) {
          // A quoted cell may span several lines.
          for (int at = cells[i].indexOf('\n'); at >= 0; at = cells[i].indexOf('\n', at + 1)) {
            nextLine++;
            if (cells[i].startsWith(SENTINEL, at + 1)) {
              throw malformed(line, null);
            }
          }
          cells[i] = Cells.trim(cells[i]);
          empty &= cells[i].isEmpty();
        }
        if (!empty && !visitor.test(Line.ofText(line, Arrays.asList(cells)))) {
          return;
        }
      }
    } catch (IOException e) {
      throw FileBytes.unreadable(name(), e);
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
    settings.setMaxColumns(Cells.MAX_COLUMNS);
    settings.setMaxCharsPerColumn(MAX_CELL_LENGTH);
    settings.setInputBufferSize(1 << 16);
    settings.setReadInputOnSeparateThread(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.RAISE_ERROR);
    return settings;
  }

  private String[] parse(CsvParser parser, int line) {
    try {
      String[] cells = parser.parseNext();
      if (cells == null) {
        throw malformed(line, null);
      }
      return cells;
    } catch (TextParsingException e) {
      Job.poll();
      throw malformed(line, e);
    }
  }

  private IllegalArgumentException malformed(int line, @Nullable Exception cause) {
    return new IllegalArgumentException(
        name()
            + ", line "
            + line
            + ": a quote (\") is not closed, or the row has over "
            + Text.count(Cells.MAX_COLUMNS)
            + " cells or a cell of over "
            + Text.count(MAX_CELL_LENGTH)
            + " characters; close the quote, and double any quote inside a quoted cell",
        cause);
  }
}
