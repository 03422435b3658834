package org.stockline.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Notes;
import tech.tablesaw.api.Table;

/**
 * What the display and the writers need to know of a result, besides its text and its table.
 * Immutable.
 *
 * <pre>{@code
 * public Description description() {
 *   return Description.ofAnswer(chain, target, saved -> saved.stageLists(List.of(chain)).number("budget", budget));
 * }
 * }</pre>
 *
 * @param units what labels the times and the costs in the result's table
 * @param question the one chain or tree that the result is about, if there is one
 * @param savedInputs adds the columns that make a saved table understood on its own
 * @param diagram if the subject is drawn above the table, gives the stock to show at its stages
 * @param tone how the result's text stands out
 * @param extraSheets gives the tables that follow the result's own in a workbook
 * @param notKept gives notes on what a saved file cannot keep, and so will not read back
 * @hidden
 */
@Internal
public record Description(
    Units units,
    Optional<Question> question,
    Consumer<InputColumns> savedInputs,
    Optional<Supplier<List<Stock>>> diagram,
    Tone tone,
    Supplier<List<Table>> extraSheets,
    Supplier<List<String>> notKept) {
  /** The description of a result that has neither inputs nor units. */
  public static final Description NONE = ofStudy(saved -> {});

  /** How a result's text stands out. */
  public enum Tone {
    NEUTRAL,
    /** The result may be worse than it could be. */
    WARNING,
    /** The result is the verdict on a right answer, and its text is all that is shown. */
    RIGHT,
    /** The same for an answer that is wrong or missing. */
    WRONG
  }

  /**
   * The stock at one stage of a diagram.
   *
   * @param level its level in words, such as "level 12"
   */
  public record Stock(String stage, String level, double onHand) {}

  /**
   * Describes a result about one chain or tree, which gives it its units, its inputs in words and
   * its notes.
   */
  public static Description ofAnswer(
      SupplyStructure subject, @Nullable ServiceTarget target, Consumer<InputColumns> savedInputs) {
    return new Description(
        subject.units(),
        Optional.of(new Question(subject, target)),
        savedInputs,
        Optional.empty(),
        Tone.NEUTRAL,
        List::of,
        () ->
            OrderSizeList.notesOnSaving(
                subject.nodes().stream()
                    .map(SupplyStructure.Node::demand)
                    .filter(Objects::nonNull)));
  }

  /** Describes a result about many chains, or about sales. It puts its own inputs in words. */
  public static Description ofStudy(Consumer<InputColumns> savedInputs) {
    return new Description(
        Units.NONE,
        Optional.empty(),
        savedInputs,
        Optional.empty(),
        Tone.NEUTRAL,
        List::of,
        List::of);
  }

  /** Describes a chain or a tree itself. */
  static Description ofSubject(SupplyStructure subject) {
    return ofAnswer(subject, null, saved -> saved.units(List.of(subject))).withDiagram(List::of);
  }

  public Description withUnits(Units other) {
    return new Description(other, question, savedInputs, diagram, tone, extraSheets, notKept);
  }

  /** Returns this description with more columns of inputs, after those that it has. */
  public Description withSaved(Consumer<InputColumns> more) {
    return new Description(
        units, question, savedInputs.andThen(more), diagram, tone, extraSheets, notKept);
  }

  public Description withDiagram(Supplier<List<Stock>> stock) {
    return new Description(
        units, question, savedInputs, Optional.of(stock), tone, extraSheets, notKept);
  }

  public Description withTone(Tone other) {
    return new Description(units, question, savedInputs, diagram, other, extraSheets, notKept);
  }

  public Description withExtraSheets(Supplier<List<Table>> sheets) {
    return new Description(units, question, savedInputs, diagram, tone, sheets, notKept);
  }

  /** Returns this description with more notes on what a saved file cannot keep. */
  public Description withNotKept(Supplier<List<String>> more) {
    return new Description(
        units,
        question,
        savedInputs,
        diagram,
        tone,
        extraSheets,
        () -> Notes.join(notKept.get(), more.get()));
  }

  /** Widens a result's table by its inputs, for saving, and returns it. */
  public Table addInputsTo(Table table) {
    savedInputs.accept(new InputColumns(table));
    return table;
  }
}
