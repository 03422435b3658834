package org.stockline.jupyter;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.stockline.common.Result;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;

/** What a value looks like in a cell: its data by MIME type. */
final class Views {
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
    TableView view = new TableView(result.toTable(), result.notes());
    String caption = result.toString();
    return of(
        view.text(caption),
        view.html(caption, result instanceof Solution solution && solution.reachedTimeLimit()));
  }

  static Map<String, Object> anything(Object value) {
    return Map.of("text/plain", String.valueOf(value));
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
