package org.stockline.io;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.TimeScale;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Words;

/**
 * One column's header, taken apart: "Demand (cases per week)" is a name, a unit of time and a
 * remark.
 */
final class Heading {

  /**
   * Outside brackets, "Sales Month" has no unit, and "Sales per month" and "Monthly sales" have.
   */
  private static final Pattern UNIT_PHRASE =
      Pattern.compile(
          "\\b(?:(?:per|in|a) (?:working |business )?\\w+|(?:working |business |calendar )?(?:day|week|wk|month|year|hour)s|\\w+ly|annual)\\b");

  private static final Pattern FILLER =
      Pattern.compile(
          "\\b(?:per|in|a|each|ea|units?|items?|pieces?|pcs|stk|sold|no|qty|optional|yyyy|yy|mm|dd|utc)\\b");

  final String text;
  final @Nullable TimeScale unit;

  /** What the brackets say beyond a unit of time, a currency, or counting in pieces. */
  final String remark;

  private final List<String> keys;

  Heading(String text) {
    this.text = text;
    String whole = text.length() > Words.MAX_LENGTH ? "" : text;
    Matcher brackets = Words.BRACKETS.matcher(whole);
    String inside =
        brackets.find()
            ? Words.spaced(Currencies.removeFrom(brackets.group()).replace("/", " per "))
            : "";
    String outside = Words.spaced(brackets.replaceAll(" ").replace("/", " per "));
    TimeScale named = TimeScale.in(inside);
    remark =
        Words.key(
            FILLER
                .matcher(named == null ? inside : named.removeFrom(inside))
                .replaceAll("")
                .replace("%", "percent"));
    String bare = outside;
    for (Matcher phrase = UNIT_PHRASE.matcher(outside); named == null && phrase.find(); ) {
      named = TimeScale.in(phrase.group());
      bare = named == null ? outside : outside.replace(phrase.group(), "");
    }
    unit = named;
    String joined = Words.key(bare) + remark;
    keys =
        !remark.isEmpty()
                && Stream.of(Field.DEMAND_SD, Field.DEMAND_VARIANCE)
                    .anyMatch(f -> f.rank(joined) < Field.NO_MATCH)
            ? List.of(joined)
            : Stream.of(Words.key(whole), Words.key(bare)).distinct().toList();
  }

  /** Returns how well this names a field: the lower the better, up to {@link Field#NO_MATCH}. */
  int rank(Field field) {
    int best = Field.NO_MATCH;
    for (int i = 0; i < keys.size(); i++) {
      best = Math.min(best, 4 * field.rank(keys.get(i)) + 2 * i + (remark.isEmpty() ? 0 : 1));
    }
    return best;
  }

  boolean matches(Pattern pattern) {
    return keys.stream().anyMatch(key -> pattern.matcher(key).matches());
  }

  boolean isPercent() {
    return text.contains("%") || remark.equals("percent");
  }

  @Override
  public String toString() {
    return Messages.quoteHeading(text);
  }
}
