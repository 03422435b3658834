package org.stockline.io.column;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Words;

/**
 * One column's header, taken apart: "Demand (cases per week)" is a name, a unit of time and a
 * remark.
 */
public final class Heading {
  /**
   * The phrases that can give a unit outside brackets. "Sales per month" and "Monthly sales" have a
   * unit, but "Sales Month" has none.
   */
  private static final Pattern UNIT_PHRASE =
      Pattern.compile(
          "\\b(?:(?:per|in|a) (?:working |business )?\\w+|(?:working |business |calendar )?(?:day|week|wk|month|year|hour)s|\\w+ly|annual)\\b");

  /** Words in brackets that do not change what the column's values mean. */
  private static final Pattern FILLER =
      Pattern.compile(
          "\\b(?:per|in|a|each|ea|units?|items?|pieces?|pcs|stk|sold|no|qty|optional|not editable|current|quantity|yyyy|yy|mm|dd|utc)\\b");

  private final String text;
  private final @Nullable TimeScale unit;

  /** What the brackets say beyond a unit of time, a currency, or counting in pieces. */
  private final String remark;

  /** The header's key, followed by its key without the unit of time if that differs. */
  private final List<String> keys;

  Heading(String text) {
    this.text = text;
    String whole = text.length() > Words.MAX_LENGTH ? "" : text;
    Matcher brackets = Words.BRACKETS.matcher(whole);
    String inside = brackets.find() ? words(Currencies.removeFrom(brackets.group())) : "";
    String outside = words(brackets.replaceAll(" "));
    TimeScale found = TimeScale.in(inside);
    remark = remark(found == null ? inside : found.removeFrom(inside));
    String withoutUnit = outside;
    for (Matcher phrase = UNIT_PHRASE.matcher(outside); found == null && phrase.find(); ) {
      found = TimeScale.in(phrase.group());
      withoutUnit = found == null ? outside : outside.replace(phrase.group(), "");
    }
    unit = found;
    // In "Demand (sd)" the remark is part of the name, and the column must not pass for the demand.
    String withRemark = Words.key(withoutUnit) + remark;
    keys =
        !remark.isEmpty() && namesSpreadOfDemand(withRemark)
            ? List.of(withRemark)
            : Stream.of(Words.key(whole), Words.key(withoutUnit)).distinct().toList();
  }

  private static String words(String text) {
    return Words.spaced(text.replace("/", " per "));
  }

  private static String remark(String words) {
    return Words.key(FILLER.matcher(words).replaceAll("").replace("%", "percent"));
  }

  private static boolean namesSpreadOfDemand(String key) {
    return Synonyms.tier(Field.DEMAND_SD, key) != Synonyms.NO_TIER
        || Synonyms.tier(Field.DEMAND_VARIANCE, key) != Synonyms.NO_TIER;
  }

  /** Returns the header as the user wrote it. */
  public String text() {
    return text;
  }

  /** Returns the unit of time that the column's values are in, or per, if the header gives one. */
  @Nullable TimeScale unit() {
    return unit;
  }

  boolean hasRemark() {
    return !remark.isEmpty();
  }

  public boolean isPercent() {
    return text.contains("%") || remark.equals("percent");
  }

  /** Returns how well this names a field. */
  Match match(Field field) {
    Match best = Match.NONE;
    for (int i = 0; i < keys.size(); i++) {
      int tier = Synonyms.tier(field, keys.get(i));
      if (tier != Synonyms.NO_TIER && tier < best.tier()) {
        best = new Match(tier, /* unitRemoved= */ i > 0, hasRemark());
      }
    }
    return best;
  }

  public boolean names(Field field) {
    return match(field).exists();
  }

  /** Returns whether this is in one of the groups of {@link Synonyms}. */
  boolean isIn(Pattern group) {
    return keys.stream().anyMatch(key -> group.matcher(key).matches());
  }

  /**
   * Returns whether this is in one of the groups that go by separate words, those in brackets too.
   */
  boolean hasWords(Pattern group) {
    return text.length() <= Words.MAX_LENGTH && group.matcher(Words.spaced(text)).matches();
  }

  /** Returns whether this heads a number, a code or an ID. "Qty (no.)" and "Units #" do not. */
  boolean isIdentifier() {
    String name =
        text.length() > Words.MAX_LENGTH ? "" : Words.BRACKETS.matcher(text).replaceAll("").strip();
    return !match(Field.QUANTITY).isClose()
        && (Synonyms.IDENTIFIER_WORDS.matcher(Words.spaced(name)).matches()
            || isIn(Synonyms.ITEM_CODES)
            || name.matches("(?s).*(#|[^A-Z]ID|[a-z]Key|_key)"));
  }

  /** For a column of times, returns the length of period that a header such as "Week no." tells. */
  public @Nullable TimeScale periodLength() {
    String key = Words.key(text);
    if (Synonyms.WEEKS.matcher(key).matches()) {
      return TimeScale.WEEK;
    }
    if (Synonyms.MONTHS.matcher(key).matches() || names(Field.MONTH)) {
      return TimeScale.MONTH;
    }
    return names(Field.YEAR)
        ? TimeScale.YEAR
        : TimeScale.in(Synonyms.NUMBER_WORDS.matcher(key).replaceAll(""));
  }

  @Override
  public String toString() {
    return Messages.quoteHeading(text);
  }
}
