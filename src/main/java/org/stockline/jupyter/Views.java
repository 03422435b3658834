package org.stockline.jupyter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stockline.common.Result;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.Units;
import org.stockline.solve.Solution;
import org.stockline.study.Check;
import org.stockline.study.Plan;
import tech.tablesaw.api.Table;

/** What a value looks like in a cell: its data by MIME type. */
final class Views {
  private static final Pattern LONG_DOUBLE =
      Pattern.compile("(?<![\\w.:])\\d+\\.\\d{10,17}(?:E-?\\d+)?(?![\\w.])");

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
    String caption = result.toString();
    if (result instanceof Check check) {
      return of(
          caption,
          TableView.block(
              TableView.line("stockline-check", check.isRight() ? "#009E73" : "#E69F00", caption)));
    }
    Optional<String> diagram = Diagram.of(result);
    Units units = result instanceof Plan plan ? plan.units() : Question.unitsOf(result);
    TableView view = new TableView(result, units);
    String inputs =
        result instanceof SerialChain || result instanceof Assembly ? "" : result.inputs();
    String notes =
        result.notes().stream()
            .map(note -> TableView.line("stockline-note", "#56B4E9", note))
            .collect(Collectors.joining());
    return of(
        view.text(
            caption
                + (inputs.isEmpty() ? "" : "\nInputs: " + inputs)
                + result.notes().stream()
                    .map(note -> "\nNote: " + note)
                    .collect(Collectors.joining())),
        TableView.block(
            TableView.caption(
                    caption, result instanceof Solution solution && solution.reachedTimeLimit())
                + diagram.orElse(
                    inputs.isEmpty()
                        ? ""
                        : "<p class=\"stockline-inputs\" style=\"margin:0 0 6px;font-size:12px\">"
                            + TableView.escape(inputs)
                            + "</p>\n")
                + notes
                + (diagram.isPresent() && result instanceof SerialChain ? "" : view.table())));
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
