package org.stockline.plot.plotly;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stockline.internal.Reflection;
import tech.tablesaw.plotly.components.Font;
import tech.tablesaw.plotly.traces.Trace;

/**
 * Parses the JavaScript that Tablesaw writes for a trace or a layout, and works around its bugs.
 */
final class TablesawScript {
  /** Tablesaw prints an axis domain with the digits and the decimal mark of the default locale. */
  private static final Pattern DOMAIN =
      Pattern.compile("(?m)^( *domain: )\\[(\\p{Nd}+)\\D(\\p{Nd}+), (\\p{Nd}+)\\D(\\p{Nd}+)]");

  /** A misspelt name in one of Tablesaw's templates leaves an option with no value. */
  private static final Pattern NO_VALUE = Pattern.compile("(?m)^ *\\w+: *,\\h*$");

  /**
   * Tablesaw lower-cases these keywords in the default locale, which in Turkish gives a dotless i.
   */
  private static final Pattern KEYWORD =
      Pattern.compile("(?m)^ *(?:roworder|[xy]side|pattern): '.*");

  /**
   * A range slider is given to Tablesaw as JavaScript, which it then escapes as if it were text.
   */
  private static final Pattern RANGE_SLIDER = Pattern.compile("(?m)^ *rangeslider: .*");

  private TablesawScript() {}

  private static String repaired(String script) {
    String fixed =
        DOMAIN
            .matcher(script)
            .replaceAll(
                m ->
                    "$1["
                        + new BigDecimal(m.group(2) + "." + m.group(3))
                        + ", "
                        + new BigDecimal(m.group(4) + "." + m.group(5))
                        + "]");
    fixed =
        RANGE_SLIDER.matcher(fixed).replaceAll(m -> Matcher.quoteReplacement(unescape(m.group())));
    return KEYWORD
        .matcher(NO_VALUE.matcher(fixed).replaceAll(""))
        .replaceAll(m -> m.group().replace('ı', 'i'));
  }

  /** Returns a trace's attributes. */
  static JsonNode parse(Trace trace) {
    // Tablesaw fails on a hover label that has no font.
    Reflection.field(trace, "hoverLabel")
        .ifPresent(label -> Reflection.fillIn(label, "font", Font.builder().build()));
    JsonNode json = parse(trace.asJavascript(0));
    // The script leaves out the width of a colour bar's outline.
    if (json.at("/marker/colorbar") instanceof ObjectNode bar) {
      Reflection.field(trace, "marker")
          .flatMap(marker -> Reflection.field(marker, "colorBar"))
          .flatMap(colourBar -> Reflection.field(colourBar, "outlineWidth"))
          .ifPresent(width -> bar.set("outlinewidth", Json.MAPPER.valueToTree(width)));
    }
    return json;
  }

  /**
   * Parses the object in "var name = {...};", after rewriting its single-quoted strings as JSON.
   */
  static JsonNode parse(String script) {
    String source = repaired(script);
    StringBuilder json = new StringBuilder();
    int end = source.lastIndexOf('}');
    for (int i = source.indexOf('{'); i <= end; i++) {
      char c = source.charAt(i);
      int start = i;
      if (c == '\'') {
        // Tablesaw's templates escape these strings for HTML, and not at all for JavaScript.
        i = source.indexOf('\'', start + 1);
        if (i < 0) {
          throw new IllegalArgumentException(
              "cannot show this figure: a colour or option in it has a stray quote; remove the quote");
        }
        json.append(TextNode.valueOf(unescape(source.substring(start + 1, i))));
      } else if (c == '"') {
        do {
          i += source.charAt(i) == '\\' ? 2 : 1;
        } while (source.charAt(i) != '"');
        json.append(source, start, i + 1);
      } else {
        json.append(c);
      }
    }
    try {
      return Json.MAPPER.readTree(json.toString());
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "cannot show this figure, whose script is not plain data ("
              + e.getOriginalMessage()
              + "); build it from Tablesaw's own traces",
          e);
    }
  }

  private static String unescape(String html) {
    return html.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }
}
