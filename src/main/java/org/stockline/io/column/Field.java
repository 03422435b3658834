package org.stockline.io.column;

import java.util.Arrays;
import java.util.Locale;
import org.stockline.internal.text.Text;
import org.stockline.io.value.Words;

/** A kind of column that a reader can use. {@code Synonyms} lists the headers of each. */
public enum Field {
  ITEM,
  STAGE,
  PARENT,

  /** The name of a place in a network, which a catalog calls a stage. */
  SITE,
  SUPPLIER,
  LEAD_TIME,
  HOLDING_COST,
  BATCH,
  REVIEW_INTERVAL,
  LEAD_TIME_SD,
  TIME_UNIT,
  CURRENCY,
  /** The quantity of a component that goes into one of its parent. */
  PER_PARENT,
  DEMAND_RATE,
  DEMAND_VARIANCE,
  DEMAND_SD,
  DISTRIBUTION,
  TARGET,
  MEASURE,
  WINDOW,
  CURRENT_LEVEL,
  QUANTITY,
  DATE,
  /** The same column as {@link #DATE}, in a file of totals. */
  PERIOD,
  YEAR,
  MONTH,
  STATUS,

  /** Where a sale was made. */
  STORE,

  /** The number of the order that a line belongs to. */
  ORDER,

  /** What one unit cost the business, what it sells for, and the money of a whole line. */
  UNIT_COST,
  PRICE,
  AMOUNT,
  CARRYING_RATE,

  /** The least service that an item may get. */
  FLOOR,
  ON_HAND,
  ON_ORDER,
  OWED,
  /** The stock on hand less what is owed. */
  AVAILABLE,
  /** What tells apart the rows of one item's stock at one site: a bin, a lot or a serial number. */
  LOT,
  EXPIRY,
  /** The units in each of the packs that a row counts or prices. */
  PACK_SIZE,
  UNIT_OF_MEASURE,
  /** Figures that each row of an item gives again, and that count once. Only options name them. */
  REPEATED;

  /** Returns the {@link #optionName} of the field that a user named, and refuses an unknown one. */
  public static String optionNameOf(String column) {
    for (Field field : values()) {
      if (Words.key(field.toString()).equals(Words.key(column))) {
        return field.optionName();
      }
    }
    throw new IllegalArgumentException(
        Text.named("column", column)
            + " is not one that Stockline reads; give first one of "
            + Arrays.stream(values()).map(Field::toString).distinct().toList()
            + ", and then your own header");
  }

  /** Returns the name under which the options keep this field. Date and period share one. */
  String optionName() {
    return (this == PERIOD ? DATE : this).toString();
  }

  /** Returns this in words, as they follow "as" in a sentence. */
  String inWords() {
    return switch (this) {
      case ON_HAND -> "the stock on hand";
      case ON_ORDER -> "what is on order";
      case OWED -> "what is owed";
      case AVAILABLE -> "what is available";
      case REPEATED -> "repeated figures";
      default -> "the " + toString().replace('_', ' ');
    };
  }

  @Override
  public String toString() {
    return this == PER_PARENT ? "quantity" : name().toLowerCase(Locale.ROOT);
  }
}
