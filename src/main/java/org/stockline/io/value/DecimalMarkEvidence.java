package org.stockline.io.value;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;

/** What the cells seen so far show about a sheet's decimal mark. */
public final class DecimalMarkEvidence {
  private final Messages messages;

  /** Whether some cell can be read only with a decimal point, or only with a decimal comma. */
  private boolean needsPoint;

  private boolean needsComma;

  /**
   * For each mark, the error for the first cell in which it could be either decimal or grouping.
   */
  private final Map<Character, Supplier<IllegalArgumentException>> ambiguities =
      new LinkedHashMap<>();

  public DecimalMarkEvidence(Messages messages) {
    this.messages = messages;
  }

  public void add(Grid.Line line, int column) {
    String cell = line.cell(column);
    if ((cell.indexOf('.') < 0 && cell.indexOf(',') < 0) || line.numeric().get(column)) {
      return;
    }
    String numeral = Numbers.numeral(cell);
    boolean withPoint = Numbers.canParse(numeral, '.');
    boolean withComma = Numbers.canParse(numeral, ',');
    needsPoint |= withPoint && !withComma;
    needsComma |= withComma && !withPoint;
    if (withPoint && withComma && Numbers.parse(numeral, '.') != Numbers.parse(numeral, ',')) {
      ambiguities.putIfAbsent(
          numeral.contains(",") ? ',' : '.',
          () ->
              messages.cellError(
                  line.number(),
                  column,
                  cell,
                  "could be "
                      + Text.exact(Numbers.parse(numeral, '.'))
                      + " or "
                      + Text.exact(Numbers.parse(numeral, ','))
                      + ", and the other numbers do not settle it; pass "
                      + messages.optionsWith(".withDecimalPoint()")
                      + " for the first, or .withDecimalComma() for the second"));
    }
  }

  /**
   * Returns the decimal mark, or refuses the first ambiguous cell if nothing settles it.
   *
   * @param pointIsDecimal whether the kind of file rules out 1.250 for 1250
   * @param otherColumns more evidence, which is gathered only if these cells settle nothing
   */
  public char decide(boolean pointIsDecimal, Supplier<DecimalMarkEvidence> otherColumns) {
    if (pointIsDecimal && !needsComma) {
      ambiguities.remove('.');
    }
    DecimalMarkEvidence deciding =
        needsPoint || needsComma || ambiguities.isEmpty() ? this : otherColumns.get();
    if (deciding.needsPoint == deciding.needsComma && !ambiguities.isEmpty()) {
      throw ambiguities.values().iterator().next().get();
    }
    return deciding.needsComma && !deciding.needsPoint ? ',' : '.';
  }
}
