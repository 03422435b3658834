package org.stockline.solve;

import java.util.List;
import java.util.function.Consumer;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;

/**
 * Describes a solution, and the results that rest on solutions, with the inputs that they save.
 *
 * @hidden
 */
@Internal
public final class SolutionInputs {
  private SolutionInputs() {}

  static Description describe(SearchOutcome found) {
    Promise promise = found.promise();
    boolean savesTargetsAsOwn =
        promise.network().isPresent() && !promise.isPooled() && !promise.hasOnlyOwnTargets();
    return describe(found, saved -> addOwn(saved, found))
        .withDiagram(found.figures()::diagramStock)
        .withTone(found.reachedTimeLimit() ? Description.Tone.WARNING : Description.Tone.NEUTRAL)
        .withNotKept(
            () ->
                Notes.when(
                    savesTargetsAsOwn,
                    "Read back as a network, every store has its saved target as its own. To try other targets, save the network itself."));
  }

  /** Describes a result that answers the same question as a solution, and saves these inputs. */
  public static Description describe(SearchOutcome found, Consumer<InputColumns> savedInputs) {
    return Description.ofAnswer(
        found.stages(), found.isForBudget() ? null : found.target(), savedInputs);
  }

  /**
   * Describes a result that has one solution, or one for each row, by the question of the first.
   */
  public static Description describe(List<SearchOutcome> rows) {
    return describe(rows.get(0), saved -> addByRow(saved, rows));
  }

  private static void addOwn(InputColumns saved, SearchOutcome found) {
    if (found.promise().network().isEmpty()) {
      addOutcomes(
          saved.add(found.stages().toTable()).demands(List.of(found.stages())), List.of(found));
    } else {
      found.figures().addInputs(saved);
      saved.add(Tables.of("", List.of(found)).flag("optimal", SearchOutcome::isOptimal));
    }
  }

  /** Adds each solution's stages, target and service to its own row of a saved table. */
  public static void addByRow(InputColumns saved, List<SearchOutcome> rows) {
    addOutcomes(saved.stageLists(rows.stream().map(SearchOutcome::stages).toList()), rows);
    if (rows.stream().anyMatch(row -> row.promise().network().isPresent())) {
      saved.add(Tables.of("", rows).flag("overall", SearchOutcome::isOverall));
    }
  }

  /** Adds each target, and how well it was met. */
  static void addOutcomes(InputColumns saved, List<SearchOutcome> rows) {
    saved
        .targets(rows.stream().map(SearchOutcome::target).toList())
        .add(
            Tables.of("", rows)
                .share("service", SearchOutcome::service)
                .flag("optimal", SearchOutcome::isOptimal));
  }
}
