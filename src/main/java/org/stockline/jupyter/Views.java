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
import org.stockline.common.Result;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Description.Tone;
import org.stockline.model.Question;
import org.stockline.model.SelfDescribing;
import org.stockline.model.Subject;
import tech.tablesaw.api.Table;

/** What a value looks like in a cell: its data by MIME type. */
final class Views {
  private static final Pattern LONG_DOUBLE =
      Pattern.compile("(?<![\\w.:])\\d+\\.\\d{10,17}(?:E-?\\d+)?(?![\\w.])");

  private static final String GREEN = "#009E73";
  private static final String ORANGE = "#E69F00";
  private static final String BLUE = "#56B4E9";

  private Views() {}

  static Map<String, Object> of(String text, String html) {
    return Map.of("text/plain", text, "text/html", html);
  }

  static Map<String, Object> table(Table table) {
    TableView view = new TableView(table);
    String caption = Objects.requireNonNullElse(table.name(), "");
    return of(view.text(caption), view.html(caption, false));
  }

  static Map<String, Object> result(Result result) {
    Description description = SelfDescribing.describe(result);
    String caption = result.toString();
    Tone tone = description.tone();
    if (tone == Tone.RIGHT || tone == Tone.WRONG) {
      return of(
          caption,
          TableView.block(
              TableView.line("stockline-check", tone == Tone.RIGHT ? GREEN : ORANGE, caption)));
    }
    // A chain or a tree is its own subject. It has no inputs to repeat, and a chain's diagram holds
    // all of its table.
    Optional<Subject> itself = description.question().map(Question::subject).filter(result::equals);
    String inputs = itself.isPresent() ? "" : result.inputs();
    List<String> notes = result.notes();
    Optional<String> diagram = Diagram.of(description);
    TableView view = new TableView(result, description.units());

    StringBuilder text =
        new StringBuilder(caption).append(inputs.isEmpty() ? "" : "\nInputs: " + inputs);
    notes.forEach(note -> text.append("\nNote: ").append(note));
    StringBuilder html = new StringBuilder(TableView.caption(caption, tone == Tone.WARNING));
    html.append(diagram.orElse(inputsLine(inputs)));
    notes.forEach(note -> html.append(TableView.line("stockline-note", BLUE, note)));
    if (diagram.isEmpty() || itself.filter(Subject::isSerial).isEmpty()) {
      html.append(view.table());
    }
    return of(view.text(text.toString()), TableView.block(html.toString()));
  }

  private static String inputsLine(String inputs) {
    return inputs.isEmpty()
        ? ""
        : "<p class=\"stockline-inputs\" style=\"margin:0 0 6px;font-size:12px\">"
            + TableView.escape(inputs)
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
    boolean nearlyOne = value < 1 && value > 0.99999;
    return Text.exact(
        new BigDecimal(
                value,
                new MathContext(nearlyOne ? 12 : Math.max(6, (int) Math.log10(value + 1) + 3)))
            .doubleValue());
  }

  /** Returns a view that throws no Error, since IJava would never end the cell after one. */
  static <T> Function<T, Map<String, Object>> guarded(Function<T, Map<String, Object>> view) {
    return value -> {
      try {
        return view.apply(value);
      } catch (OutOfMemoryError e) {
        throw tooLarge();
      } catch (Error e) {
        throw plain("cannot show this value (" + e + "); it is unharmed, and the kernel can go on");
      }
    };
  }

  static IllegalArgumentException tooLarge() {
    return plain(
        "this is too large to show in the kernel's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory; show a part of it, such as table.sampleN(10_000). Nothing is lost, and the kernel can go on");
  }

  private static IllegalArgumentException plain(String message) {
    IllegalArgumentException error = new IllegalArgumentException(message);
    error.setStackTrace(new StackTraceElement[0]);
    return error;
  }
}
