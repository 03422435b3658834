package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;

/**
 * What a chain or a tree knows besides its numbers.
 *
 * @param typed whether its numbers were written in Java, where 5/7 is 0, and not read or derived
 */
record Origin(Units units, List<String> notes, boolean typed) {
  static final Origin NONE = new Origin(Units.NONE, List.of(), true);

  Origin with(Units other) {
    return new Origin(other, notes, typed);
  }

  Origin retyped() {
    return typed ? this : new Origin(units, notes, true);
  }

  Origin read(Units other, List<String> more) {
    return new Origin(other, Notes.join(notes, more), false);
  }

  /** Returns the notes of the demand and the source, and one on any zero that may be a slip. */
  List<String> notes(@Nullable Demand demand, List<Stage> stages) {
    List<String> all =
        new ArrayList<>(Notes.join(demand == null ? List.of() : demand.notes(), notes));
    List<String> zeros = new ArrayList<>();
    for (Stage stage : typed ? stages : List.<Stage>of()) {
      if (stage.leadTime() == 0) {
        zeros.add("the lead time of " + Text.quote(stage.name()));
      }
      if (stage.holdingCost() == 0) {
        zeros.add("the holding cost of " + Text.quote(stage.name()));
      }
    }
    if (!zeros.isEmpty()) {
      all.add(
          "Zero is given for "
              + String.join(", ", zeros.subList(0, Math.min(3, zeros.size())))
              + (zeros.size() > 3 ? ", ..." : "")
              + ". If that is a slip, look for integer division: in Java 5/7 is 0, so write 5.0/7.");
    }
    return all;
  }
}
