package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Measures and wraps escaped text, since plotly.js never wraps any. Widths are in pixels, and are
 * those of DejaVu Sans, the wide font that a machine without Helvetica or Arial falls back on.
 */
final class Lettering {
  static final int FONT_SIZE = 13;

  /** Plotly.js sets lines this many times the font's size apart. */
  static final double LINE_SPACING = 1.3;

  static final double LINE_HEIGHT = LINE_SPACING * FONT_SIZE;

  /** This is the only markup in a figure. */
  static final String BREAK = "<br>";

  /** No line may end inside an entity, or between a letter and its accent. */
  private static final Pattern GLYPH = Pattern.compile("&#?\\w+;|\\X");

  /** Chinese, Japanese and Korean letters and most emoji come after this code point. */
  private static final int FIRST_SQUARE_GLYPH = 0x2600;

  private Lettering() {}

  /**
   * Breaks text into lines, after a space where it can. If the lines run out, the last one loses
   * its middle, since names that begin alike often differ at the end.
   */
  static String wrap(String text, double room, int mostLines) {
    List<String> lines = new ArrayList<>();
    List<String> rest = glyphs(text);
    // A line holds at least a few letters, however narrow its place.
    double width = Math.max(room, 4 * FONT_SIZE);
    for (int end = fitting(rest, width); end < rest.size(); end = fitting(rest, width)) {
      if (lines.size() + 1 >= mostLines) {
        double half = (width - FONT_SIZE) / 2;
        List<String> backwards = new ArrayList<>(rest);
        Collections.reverse(backwards);
        List<String> middle =
            rest.subList(fitting(rest, half), rest.size() - fitting(backwards, half));
        middle.clear();
        middle.add("…");
        break;
      }
      int space = rest.subList(0, end + 1).lastIndexOf(" ");
      List<String> line = rest.subList(0, space > 0 ? space + 1 : end);
      lines.add(String.join("", line));
      line.clear();
    }
    lines.add(String.join("", rest));
    return String.join(BREAK, lines);
  }

  /** Wraps into as many lines, but narrower ones if it can, so that no word is left alone. */
  static String wrapEvenly(String text, double width, int mostLines) {
    String wrapped = wrap(text, width, mostLines);
    double longestWord = width(text.replace(" ", BREAK));
    double narrower = Math.max(longestWord, (width(text) + longestWord) / lines(wrapped));
    String even = wrap(text, Math.min(width, narrower + FONT_SIZE), mostLines + 1);
    return lines(even) == lines(wrapped) ? even : wrapped;
  }

  /** Wraps an attribute's text, if there is any, into even lines, and returns their number. */
  static int wrapIn(JsonNode parent, String attribute, double width, int mostLines) {
    String text = wrapEvenly(parent.path(attribute).asText(), width, mostLines);
    if (text.isEmpty()) {
      return 0;
    }
    ((ObjectNode) parent).put(attribute, text);
    return lines(text);
  }

  static int lines(String wrapped) {
    return wrapped.split(BREAK, -1).length;
  }

  /** Returns the width of the longest line. */
  static double width(String wrapped) {
    return Arrays.stream(wrapped.split(BREAK, -1))
        .mapToDouble(line -> glyphs(line.strip()).stream().mapToDouble(Lettering::glyphWidth).sum())
        .max()
        .orElseThrow();
  }

  private static List<String> glyphs(String text) {
    return new ArrayList<>(GLYPH.matcher(text).results().map(MatchResult::group).toList());
  }

  /** Returns how many of the first glyphs fit in a width. */
  private static int fitting(List<String> glyphs, double width) {
    double used = 0;
    for (int i = 0; i < glyphs.size(); i++) {
      used += glyphWidth(glyphs.get(i));
      if (used > width) {
        return i;
      }
    }
    return glyphs.size();
  }

  private static double glyphWidth(String glyph) {
    int first = glyph.codePointAt(0);
    if (first >= FIRST_SQUARE_GLYPH || "mwMW%@&…—".indexOf(first) >= 0) {
      return FONT_SIZE;
    }
    boolean narrow = " fijlrtI.,:;'()-/".indexOf(first) >= 0;
    return FONT_SIZE * (narrow ? 0.36 : Character.isUpperCase(first) ? 0.75 : 0.64);
  }
}
