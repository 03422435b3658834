package org.stockline.plot;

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

/** Reads the JavaScript that Tablesaw writes for a trace or a layout, faults and all. */
final class Scripts {
  /** Tablesaw prints an axis domain with the digits and the decimal mark of the default locale. */
  private static final Pattern DOMAIN =
      Pattern.compile("(?m)^( *domain: )\\[(\\p{Nd}+)\\D(\\p{Nd}+), (\\p{Nd}+)\\D(\\p{Nd}+)]");

  /** A misspelt name in one of its templates leaves an option with no value. */
  private static final Pattern NO_VALUE = Pattern.compile("(?m)^ *\\w+: *,\\h*$");

  /**
   * It lowers the case of some keywords in the default locale, which in Turkish drops the dot of an
   * i.
   */
  private static final Pattern KEYWORD =
      Pattern.compile("(?m)^ *(?:roworder|[xy]side|pattern): '.*");

  /** A range slider is given as script, and then escaped as if it were text. */
  private static final Pattern RANGE_SLIDER = Pattern.compile("(?m)^ *rangeslider: .*");

  private Scripts() {}

  private static String mended(String script) {
    String plain =
        DOMAIN
            .matcher(script)
            .replaceAll(
                m ->
                    "$1["
                        + new BigDecimal(m.group(2) + "." + m.group(3))
                        + ", "
                        + new BigDecimal(m.group(4) + "." + m.group(5))
                        + "]");
    plain =
        RANGE_SLIDER.matcher(plain).replaceAll(m -> Matcher.quoteReplacement(unescape(m.group())));
    return KEYWORD
        .matcher(NO_VALUE.matcher(plain).replaceAll(""))
        .replaceAll(m -> m.group().replace('ı', 'i'));
  }

  /**
   * Returns a trace's options, with the width of its colour bar's outline, which the script loses.
   */
  static JsonNode parse(Trace trace) {
    Reflection.field(trace, "hoverLabel")
        .ifPresent(label -> Reflection.fillIn(label, "font", Font.builder().build()));
    JsonNode json = parse(trace.asJavascript(0));
    if (json.at("/marker/colorbar") instanceof ObjectNode bar) {
      Reflection.field(trace, "marker")
          .flatMap(marker -> Reflection.field(marker, "colorBar"))
          .flatMap(colourBar -> Reflection.field(colourBar, "outlineWidth"))
          .ifPresent(width -> bar.set("outlinewidth", FigureJson.MAPPER.valueToTree(width)));
    }
    return json;
  }

  /** Parses the object in "var name = {...};". */
  static JsonNode parse(String script) {
    String source = mended(script);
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
      return FigureJson.MAPPER.readTree(json.toString());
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
