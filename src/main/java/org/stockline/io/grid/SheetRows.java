package org.stockline.io.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.function.IntPredicate;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;

/**
 * Reads the rows of one sheet's XML in turn. A formula counts as the value that was saved with it.
 */
final class SheetRows {
  /** A number of up to this many characters cannot hold binary noise. */
  private static final int MAX_CLEAN_LENGTH = 15;

  private final Workbook book;
  private final XmlPart xml;
  private final IntPredicate isCalculated;
  private final BitSet calculatedColumns = new BitSet();
  private int rowNumber;

  /**
   * Starts before the first row.
   *
   * @param isCalculated whether the formulas of a column are known to have been calculated
   */
  SheetRows(Workbook book, XmlPart xml, IntPredicate isCalculated) {
    this.book = book;
    this.xml = xml;
    this.isCalculated = isCalculated;
  }

  /** Returns the next row that is not blank, or null at the end. */
  Grid.@Nullable Line next() throws XMLStreamException {
    while (xml.next("row", "sheetData")) {
      Job.poll();
      String number = xml.attribute("r");
      rowNumber = number.isEmpty() ? rowNumber + 1 : Integer.parseInt(number);
      Grid.Line line = new Grid.Line(rowNumber, new ArrayList<>(), new BitSet(), new HashMap<>());
      if (xml.isTrue("hidden")) {
        line.marks().put(Grid.Line.WHOLE_ROW, Grid.Mark.HIDDEN);
      }
      boolean blank = true;
      while (xml.next("c", "row")) {
        String address = xml.attribute("r");
        int column = address.isEmpty() ? line.cells().size() : Cells.columnOf(address);
        while (line.cells().size() <= column) {
          line.cells().add("");
        }
        line.cells().set(column, readCell(line, column));
        blank &= line.cell(column).isEmpty();
      }
      if (!blank) {
        return line;
      }
    }
    return null;
  }

  /** Returns the columns in which a formula has had a saved value other than 0 so far. */
  BitSet calculatedColumns() {
    return calculatedColumns;
  }

  /** Returns the text of the current cell, and records in its line what else is known of it. */
  private String readCell(Grid.Line line, int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = null;
    String formula = null;
    while (xml.nextWithin("c")) {
      if (xml.isAt("v")) {
        value = xml.text();
      } else if (xml.isAt("f")) {
        formula = xml.text();
      } else if (xml.isAt("is")) {
        value = xml.richText();
      }
    }
    if (formula != null && (value == null || !isResult(value, type, column))) {
      line.marks().put(column, Grid.Mark.UNCALCULATED);
      return "=" + formula;
    }
    if (value == null || value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "inlineStr" -> value;
      case "s" -> book.sharedStrings.get(Integer.parseInt(value.strip()));
      case "str" -> XmlPart.plain(value);
      case "b" -> String.valueOf(value.matches("1|true"));
      case "d" -> CellFormat.isoText(value);
      case "e" -> {
        line.marks().put(column, Grid.Mark.ERROR);
        yield value;
      }
      default -> readNumber(value, book.format(style), line, column);
    };
  }

  /**
   * A writer that cannot calculate saves a formula with no value, or with a 0 and a request to
   * calculate the workbook. A formula that did give a blank has the type of text.
   */
  private boolean isResult(String value, String type, int column) {
    if (value.isEmpty()) {
      return type.equals("str") || type.equals("s") || type.equals("inlineStr");
    }
    if (!value.equals("0") || type.equals("s")) {
      calculatedColumns.set(column);
      return true;
    }
    return !book.asksForCalculation || calculatedColumns.get(column) || isCalculated.test(column);
  }

  private String readNumber(String stored, CellFormat format, Grid.Line line, int column) {
    double number;
    try {
      number = Double.parseDouble(stored);
    } catch (NumberFormatException e) {
      return XmlPart.plain(stored); // Some writers leave the type off a cell of text.
    }
    if (format.showsAsTime(number)) {
      return format.timeText(number, book.datesFrom1904);
    }
    line.numeric().set(column);
    boolean isExact = book.isSavedResult || stored.length() <= MAX_CLEAN_LENGTH;
    return format.numberText(isExact ? number : CellFormat.withoutNoise(number));
  }
}
