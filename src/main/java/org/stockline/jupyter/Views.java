package org.stockline.jupyter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stockline.common.Result;
import org.stockline.internal.table.DescribedTable;
import org.stockline.internal.text.Note;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.SupplyStructure;
import org.stockline.model.report.Description;
import org.stockline.model.report.Description.Tone;
import org.stockline.model.report.Descriptions;
import tech.tablesaw.api.Table;

/** The views of values in a cell. A view maps each MIME type, such as text/html, to its content. */
final class Views {
  /**
   * Matches a double that is printed with 10 to 17 decimals, and is not part of a name or a time.
   */
  private static final Pattern LONG_DOUBLE =
      Pattern.compile("(?<![\\w.:])\\d+\\.\\d{10,17}(?:E-?\\d+)?(?![\\w.])");

  /** Such a double keeps these significant digits, or more if it needs them for two decimals. */
  private static final int DIGITS = 6;

  /** A service level above this could round to 1, so it keeps {@link #DIGITS_NEAR_ONE}. */
  private static final double NEAR_ONE = 0.99999;

  private static final int DIGITS_NEAR_ONE = 12;

  private Views() {}

  static Map<String, Object> of(String text, String html) {
    return Map.of("text/plain", text, "text/html", html);
  }

  /** Shows a report, such as a plan's summary, as a result's table, and any other as plain data. */
  static Map<String, Object> table(Table table) {
    String caption = Objects.requireNonNullElse(table.name(), "");
    Optional<TableView> report =
        DescribedTable.factsOf(table).units().map(units -> TableView.labelled(table, units));
    TableView view = report.orElseGet(() -> new TableView(table));
    return of(
        view.text(caption),
        report.isEmpty()
            ? view.html(caption, false)
            : Html.block(Html.caption(caption, false) + TableLayout.html(view, List.of())));
  }

  static Map<String, Object> result(Result result, ShownNotes shown) {
    Description description = Descriptions.of(result);
    String caption = result.toString();
    Tone tone = description.tone();
    if (tone == Tone.RIGHT || tone == Tone.WRONG) {
      return of(
          caption,
          Html.block(
              Html.callout(
                  "stockline-check",
                  tone == Tone.RIGHT ? Html.GREEN : Html.ORANGE,
                  Html.escape(caption))));
    }
    // A chain or a tree is itself an input. It has no inputs to repeat, and a chain's diagram holds
    // all of its table.
    Optional<SupplyStructure> itself = description.itself();
    String inputs = itself.isPresent() ? "" : result.inputs();
    List<Note> notes = Notes.of(result.notes());
    Optional<String> diagram = Diagram.of(description);
    List<Note> repeated = shown.repeatedAmong(notes, caption);
    Table table = result.toTable();
    TableView view =
        TableView.labelled(table, unitsInColumns(table).orElse(description.units())::label);

    StringBuilder text =
        new StringBuilder(caption).append(inputs.isEmpty() ? "" : "\nInputs: " + inputs);
    StringBuilder html = new StringBuilder(Html.caption(caption, tone == Tone.WARNING));
    html.append(diagram.orElse(inputsLine(inputs)));
    for (Note note : notes) {
      if (!repeated.contains(note)) {
        text.append("\nNote: ").append(note);
        html.append(noteHtml(note));
      }
    }
    if (!repeated.isEmpty()) {
      String reminder = ShownNotes.reminder(repeated);
      text.append('\n').append(reminder);
      html.append(
          Html.folded(
              reminder, repeated.stream().map(Views::noteHtml).collect(Collectors.joining())));
    }
    if (diagram.isEmpty()
        || itself.filter(structure -> structure.shape() == SupplyStructure.Shape.CHAIN).isEmpty()) {
      // A reader who is sent to the note column must find all of it without unfolding anything.
      html.append(TableLayout.html(view, description.citesNoteColumn() ? List.of() : notes));
    }
    return of(view.text(text.toString()), Html.block(html.toString()));
  }

  /** Each item of a catalog has its own units. Returns them, if they are the same in every row. */
  private static Optional<UnitSystem> unitsInColumns(Table table) {
    if (!(table instanceof DescribedTable)) {
      return Optional.empty();
    }
    return sharedText(table, "time_unit")
        .flatMap(
            time ->
                sharedText(table, "currency").map(currency -> UnitSystem.named(time, currency)));
  }

  private static Optional<String> sharedText(Table table, String column) {
    return table.containsColumn(column)
            && table.column(column).countUnique() == 1
            && !table.column(column).isMissing(0)
        ? Optional.of(table.getString(0, column))
        : Optional.empty();
  }

  private static String noteHtml(Note note) {
    return Html.callout(
        "stockline-note", Html.BLUE, Html.unstyledOnly("Note: ") + Html.escape(note.toString()));
  }

  private static String inputsLine(String inputs) {
    return inputs.isEmpty()
        ? ""
        : "<p class=\"stockline-inputs\" style=\"margin:0 0 6px;font-size:12px\">"
            + Html.escape(inputs)
            + "</p>\n";
  }

  /** Shows a value as its text, without the last digits of its doubles, which are only noise. */
  static Map<String, Object> anything(Object value) {
    String text =
        value instanceof double[] numbers ? Arrays.toString(numbers) : String.valueOf(value);
    return Map.of(
        "text/plain",
        value instanceof CharSequence || value instanceof BigDecimal || value instanceof Path
            ? text
            : LONG_DOUBLE
                .matcher(text)
                .replaceAll(found -> shortened(Double.parseDouble(found.group()))));
  }

  private static String shortened(double value) {
    int integerDigits = (int) Math.log10(value + 1) + 1;
    int digits =
        value > NEAR_ONE && value < 1 ? DIGITS_NEAR_ONE : Math.max(DIGITS, integerDigits + 2);
    return Text.exact(new BigDecimal(value, new MathContext(digits)).doubleValue());
  }

  /**
   * Wraps a view to throw an exception in place of an Error, after which IJava would never end the
   * cell.
   */
  static <T> Function<T, Map<String, Object>> guarded(Function<T, Map<String, Object>> view) {
    return value -> {
      try {
        return view.apply(value);
      } catch (OutOfMemoryError e) {
        throw tooLarge();
      } catch (Error e) {
        throw withoutStackTrace(
            "cannot show this value (" + e + "); it is unharmed, and the kernel can go on");
      }
    };
  }

  static IllegalArgumentException tooLarge() {
    return withoutStackTrace(
        "this is too large to show in the kernel's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory; show a part of it, such as table.sampleN(10_000). Nothing is lost, and the kernel can go on");
  }

  private static IllegalArgumentException withoutStackTrace(String message) {
    IllegalArgumentException error = new IllegalArgumentException(message);
    error.setStackTrace(new StackTraceElement[0]);
    return error;
  }
}
