package org.stockline.jupyter;

/**
 * Pieces of HTML that need no script and no style sheet, so an untrusted notebook shows them too.
 */
final class Html {
  static final String GREEN = "#009E73";
  static final String ORANGE = "#E69F00";
  static final String BLUE = "#56B4E9";

  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns an element around some HTML. */
  static String element(String tag, String style, String html) {
    return "<"
        + tag
        + (style.isEmpty() ? "" : " style=\"" + style + "\"")
        + ">"
        + html
        + "</"
        + tag
        + ">";
  }

  /** Returns words that show only where styles are stripped, to say what the styles would have. */
  static String unstyledOnly(String html) {
    return element("span", "display:none", html);
  }

  /** Wraps a whole output. */
  static String block(String html) {
    // The ignore classes keep MathJax away from dollar signs in users' text.
    return "<div class=\"stockline-table tex2jax_ignore mathjax_ignore\">\n" + html + "</div>";
  }

  static String caption(String text, boolean warning) {
    return text.isEmpty()
        ? ""
        : element(
                "p",
                "margin:4px 0 8px;" + (warning ? bar(ORANGE) : ""),
                element("strong", "", escape(text)))
            + "\n";
  }

  /** Returns some HTML with a coloured bar beside it. */
  static String callout(String cssClass, String colour, String html) {
    return "<p class=\""
        + cssClass
        + "\" style=\"margin:0 0 6px;"
        + bar(colour)
        + "\">"
        + html
        + "</p>\n";
  }

  private static String bar(String colour) {
    return "border-left:4px solid " + colour + ";padding-left:8px";
  }

  /** Returns a line of small text that opens on a click, to show some HTML. */
  static String folded(String summary, String html) {
    return element(
            "details",
            "margin:0 0 6px;padding:0;border:none",
            element("summary", "font-size:12px", escape(summary)) + "\n" + html)
        + "\n";
  }
}
