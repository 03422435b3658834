package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.demand.DemandProcess;

/**
 * Where a chain or a tree came from, as far as that shows in its units and its notes.
 *
 * @param source which columns of a file were read, as a sentence; or the empty text
 * @param notes what a reader assumed or left out
 * @param typedInJava whether its numbers were written in Java, where 5/7 is 0, and not read or
 *     derived
 */
record Provenance(UnitSystem units, String source, List<String> notes, boolean typedInJava) {
  static final Provenance NONE = new Provenance(UnitSystem.NONE, "", List.of(), true);

  private static final int MOST_ZEROS_NAMED = 3;

  /** Returns the units, with the demand's unit of time if they name none. */
  UnitSystem unitsFor(@Nullable DemandProcess demand) {
    return demand == null ? units : units.withDefaultTime(demand.scale());
  }

  Provenance with(UnitSystem other) {
    return new Provenance(other, source, notes, typedInJava);
  }

  /** Names a currency, unless there is one already. */
  Provenance inCurrency(String currency) {
    return units.currency().isEmpty()
        ? with(UnitSystem.of(units.scale(), units.costPeriod(), currency))
        : this;
  }

  Provenance withTypedNumbers() {
    return typedInJava ? this : new Provenance(units, "", notes, true);
  }

  Provenance read(UnitSystem other, List<String> more) {
    return new Provenance(other, source, Notes.join(notes, more), false);
  }

  Provenance readFrom(String columns) {
    return new Provenance(units, columns, notes, false);
  }

  /** Returns what follows the text of a chain, a network or a tree. */
  String sentence() {
    return source.isEmpty() ? "" : ". " + source + ".";
  }

  /** Returns the notes of the demand and the source, and one on any zero that may be a mistake. */
  List<String> notes(@Nullable DemandProcess demand, List<Stage> stages) {
    List<String> zeros = new ArrayList<>();
    for (Stage stage : typedInJava ? stages : List.<Stage>of()) {
      if (stage.leadTime() == 0) {
        zeros.add("the lead time of " + Text.quote(stage.name()));
      }
      if (stage.holdingCost() == 0) {
        zeros.add("the holding cost of " + Text.quote(stage.name()));
      }
    }
    return Notes.join(
        demand == null ? List.of() : demand.notes(),
        notes,
        Notes.when(
            !zeros.isEmpty(),
            "Zero is given for "
                + String.join(", ", zeros.subList(0, Math.min(MOST_ZEROS_NAMED, zeros.size())))
                + (zeros.size() > MOST_ZEROS_NAMED ? ", ..." : "")
                + ". If that is a slip, look for integer division: in Java 5/7 is 0, so write 5.0/7."));
  }
}
