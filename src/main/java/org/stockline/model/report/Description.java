package org.stockline.model.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Notes;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Question;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyStructure;
import org.stockline.probability.demand.OrderSizeList;
import tech.tablesaw.api.Table;

/**
 * What the display and the writers need to know of a result, besides its text and its table. A
 * result builds a new one each time, and the methods that start with "with" change it in place.
 *
 * <pre>{@code
 * Description.ofAnswer(chain, target, saved -> saved.stageLists(List.of(chain)).number("budget", budget))
 * }</pre>
 */
public final class Description {
  private final Optional<Question> question;
  private Consumer<InputColumns> savedInputs;
  private UnitSystem units;
  private boolean isInput;
  private Optional<Supplier<List<Stock>>> diagram = Optional.empty();
  private BooleanSupplier citesNoteColumn = () -> false;
  private Tone tone = Tone.NEUTRAL;
  private Supplier<List<Table>> extraSheets = List::of;
  private Supplier<List<String>> notKept = List::of;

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

  private Description(Optional<Question> question, Consumer<InputColumns> savedInputs) {
    this.question = question;
    this.savedInputs = savedInputs;
    units = question.map(asked -> asked.structure().units()).orElse(UnitSystem.NONE);
  }

  /**
   * Describes a result about one chain, network or tree, which gives it its units, its inputs in
   * words and its notes.
   *
   * @param savedInputs adds the columns that make a saved table understood on its own
   */
  public static Description ofAnswer(
      SupplyStructure structure,
      @Nullable ServiceTarget target,
      Consumer<InputColumns> savedInputs) {
    return new Description(Optional.of(new Question(structure, target)), savedInputs)
        .withNotKept(
            () ->
                OrderSizeList.notesOnSaving(
                    structure.nodes().stream()
                        .map(SupplyStructure.Node::demand)
                        .filter(Objects::nonNull)));
  }

  /** Describes a result about many chains, or about sales. It puts its own inputs in words. */
  public static Description ofStudy(Consumer<InputColumns> savedInputs) {
    return new Description(Optional.empty(), savedInputs);
  }

  /** Describes a result that has neither inputs nor units. */
  public static Description plain() {
    return ofStudy(saved -> {});
  }

  /** Describes a chain, a network or a tree itself. */
  static Description ofInput(SupplyStructure structure) {
    Description own = ofAnswer(structure, null, saved -> saved.units(List.of(structure)));
    own.isInput = true;
    return own.withDiagram(List::of);
  }

  /** Sets what labels the times and the costs in the result's table. */
  public Description withUnits(UnitSystem other) {
    units = other;
    return this;
  }

  /** Adds more columns of inputs, after those that it has. */
  public Description withSaved(Consumer<InputColumns> more) {
    savedInputs = savedInputs.andThen(more);
    return this;
  }

  /** Has the chain, network or tree drawn above the table, with this stock at its stages. */
  public Description withDiagram(Supplier<List<Stock>> stock) {
    diagram = Optional.of(stock);
    return this;
  }

  public Description withTone(Tone other) {
    tone = other;
    return this;
  }

  /** Says when the result's text sends the reader to its table's note column. */
  public Description withNoteColumnCited(BooleanSupplier when) {
    citesNoteColumn = when;
    return this;
  }

  /** Sets the tables that follow the result's own in a workbook. */
  public Description withExtraSheets(Supplier<List<Table>> sheets) {
    extraSheets = sheets;
    return this;
  }

  /** Adds notes on what a saved file cannot keep, and so will not read back. */
  public Description withNotKept(Supplier<List<String>> more) {
    Supplier<List<String>> earlier = notKept;
    notKept = () -> Notes.join(earlier.get(), more.get());
    return this;
  }

  /** Returns the one chain, network or tree that the result is about, if there is one. */
  public Optional<Question> question() {
    return question;
  }

  /**
   * Returns that chain, network or tree, if it is itself the result, and not an answer about it.
   */
  public Optional<SupplyStructure> itself() {
    return question.filter(asked -> isInput).map(Question::structure);
  }

  public UnitSystem units() {
    return units;
  }

  public Optional<List<Stock>> diagram() {
    return diagram.map(Supplier::get);
  }

  public Tone tone() {
    return tone;
  }

  public boolean citesNoteColumn() {
    return citesNoteColumn.getAsBoolean();
  }

  public List<Table> extraSheets() {
    return extraSheets.get();
  }

  public List<String> notKept() {
    return notKept.get();
  }

  /** Widens a result's table by its inputs, for saving, and returns it. */
  public Table addInputsTo(Table table) {
    savedInputs.accept(new InputColumns(table));
    return table;
  }
}
