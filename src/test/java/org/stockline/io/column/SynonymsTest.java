package org.stockline.io.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stockline.io.grid.Grids;
import org.stockline.io.value.Numbers;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class SynonymsTest {
  @ParameterizedTest
  @EnumSource(Field.class)
  void everySynonymIsRecognisedAsItsField(Field field) {
    Schema schema = StageLayout.schema(List.of(field), List.of());
    List<String> tiers = Synonyms.tiers(field);
    for (int tier = 0; tier < tiers.size(); tier++) {
      for (String synonym : new Expansion(tiers.get(tier)).alternatives()) {
        // A synonym may also be in an earlier tier, as "item" is among the nouns for an item.
        assertThat(new Heading(synonym).match(field).tier()).as(synonym).isLessThanOrEqualTo(tier);
        Table table =
            Table.create(
                StringColumn.create("Unrelated", "1"),
                StringColumn.create(synonym.toUpperCase(Locale.ROOT), "1"));
        ReadOptions options = new ReadOptions(Numbers.NO_MARK, null, Map.of(), Map.of(), "");
        Sheet sheet = Grids.read(table, null, grids -> SheetSearch.find(grids, schema, options));
        assertThat(sheet.header().column(field)).as(synonym).isEqualTo(1);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Field.class)
  void theNameInMessagesIsAPerfectMatch(Field field) {
    assertThat(new Heading(field.toString()).match(field)).isEqualTo(Match.PERFECT);
  }

  @Test
  void theTierCountsFirstThenAUnitThenARemark() {
    List<Match> matches =
        Stream.of("Lead time", "Lead time (quoted)", "Lead time in days", "LT", "Colour")
            .map(text -> new Heading(text).match(Field.LEAD_TIME))
            .toList();
    assertThat(matches).isSorted().doesNotHaveDuplicates().endsWith(Match.NONE);
  }

  @Test
  void aPatternExpandsToAllItsWords() {
    assertThat(new Expansion("(a|b)?cd?|(?!.*(x|y)).*(e).*").alternatives())
        .containsExactlyInAnyOrder("c", "cd", "ac", "acd", "bc", "bcd", "e");
  }

  /** Lists the words that a pattern of the table matches, with each wildcard left empty. */
  private static final class Expansion {
    private final String pattern;
    private int position;

    Expansion(String pattern) {
      this.pattern = pattern;
    }

    List<String> alternatives() {
      List<String> words = new ArrayList<>(sequence());
      while (accept("|")) {
        words.addAll(sequence());
      }
      return words;
    }

    private List<String> sequence() {
      List<String> words = List.of("");
      while (position < pattern.length() && "|)".indexOf(pattern.charAt(position)) < 0) {
        List<String> endings = new ArrayList<>(atom());
        if (accept("?")) {
          endings.add("");
        }
        words = words.stream().flatMap(word -> endings.stream().map(word::concat)).toList();
      }
      return words;
    }

    private List<String> atom() {
      if (accept(".*")) {
        return List.of("");
      }
      if (accept("(")) {
        boolean isExclusion = accept("?!");
        List<String> words = alternatives();
        assertThat(accept(")")).as(pattern).isTrue();
        return isExclusion ? List.of("") : words;
      }
      String letter = String.valueOf(pattern.charAt(position++));
      assertThat(letter)
          .as("a key has only lower-case letters and digits: %s", pattern)
          .matches("[\\p{Ll}\\p{Lo}\\d]");
      return List.of(letter);
    }

    private boolean accept(String text) {
      boolean found = pattern.startsWith(text, position);
      position += found ? text.length() : 0;
      return found;
    }
  }
}
