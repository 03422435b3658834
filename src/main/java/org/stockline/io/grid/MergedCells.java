package org.stockline.io.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.stockline.internal.job.Job;

/**
 * Gives each row of a merged range the value of its top cell. A range is not spread over its
 * columns, since a title would then look like a header, and a quantity would count twice.
 */
final class MergedCells {
  /** This bounds the memory that the ranges take. */
  private static final int MAX_RANGES = 2_000_000;

  private static final Pattern ADDRESSES =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

  record Range(int column, int firstRow, int lastRow) {}

  private final List<Range> ranges;
  private int nextRange;
  private final List<Range> open = new ArrayList<>();
  private final Map<Integer, Grid.Line> topLineByColumn = new HashMap<>();

  /** Starts above the first row, with ranges that {@link #read} has given. */
  MergedCells(List<Range> ranges) {
    this.ranges = ranges;
  }

  /** Returns the ranges of a sheet that span several rows, in the order of their first rows. */
  static List<Range> read(XmlPart xml) throws XMLStreamException {
    List<Range> ranges = new ArrayList<>();
    while (xml.nextWithin("mergeCells")) {
      if (xml.isAt("row")) {
        Job.poll();
      } else if (xml.isAt("mergeCell")) {
        Matcher m = ADDRESSES.matcher(xml.attribute("ref"));
        if (m.matches() && !m.group(2).equals(m.group(3))) {
          ranges.add(
              new Range(
                  Cells.columnOf(m.group(1)),
                  Integer.parseInt(m.group(2)),
                  Integer.parseInt(m.group(3))));
        }
        if (ranges.size() > MAX_RANGES) {
          throw new XMLStreamException("there are more than " + MAX_RANGES + " merged ranges");
        }
      }
    }
    ranges.sort(Comparator.comparingInt(Range::firstRow));
    return ranges;
  }

  /** Returns a line with the values that reach down into it. The lines must come in order. */
  Grid.Line fill(Grid.Line line) {
    for (Iterator<Range> each = open.iterator(); each.hasNext(); ) {
      Range range = each.next();
      if (range.lastRow < line.number()) {
        topLineByColumn.remove(range.column);
        each.remove();
      }
    }
    Grid.Line filled = open.isEmpty() ? line : line.inheriting(topLineByColumn);
    while (nextRange < ranges.size() && ranges.get(nextRange).firstRow <= line.number()) {
      Range range = ranges.get(nextRange++);
      if (range.firstRow == line.number()
          && topLineByColumn.putIfAbsent(range.column, line) == null) {
        open.add(range);
      }
    }
    return filled;
  }
}
