package org.stockline.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.Text;
import org.stockline.io.value.Words;

/** A sheet's columns: what the user called them, and which of them are put to which use. */
final class Header {
  private final Sheet sheet;
  private final List<Heading> headings;
  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private final Set<Field> absent = EnumSet.noneOf(Field.class);
  private final BitSet used = new BitSet();

  /** Starts with the columns that the options name. */
  Header(Sheet sheet, List<String> names, Format format, FileOptions options) {
    this.sheet = sheet;
    headings = names.stream().map(Heading::new).toList();
    List<Field> fields =
        Stream.concat(format.required().stream(), format.optional().stream()).toList();
    new TreeMap<>(options.columns)
        .forEach(
            (label, name) -> {
              Field field =
                  fields.stream()
                      .filter(each -> Field.label(each.toString()).equals(label))
                      .findFirst()
                      .orElseThrow(
                          () ->
                              new IllegalArgumentException(
                                  "withColumn("
                                      + Text.quote(label)
                                      + ", ...) does not apply to this reader; use one of "
                                      + fields));
              if (name.isEmpty()) {
                absent.add(field);
              } else if (!takeOne(field, named(names, name))) {
                throw sheet.messages.headerError(
                    "withColumn names "
                        + Text.quote(name)
                        + ", which is not among the columns "
                        + list(all())
                        + "; check its spelling");
              }
            });
  }

  /**
   * Returns the columns with this header: to the letter if any is, or else apart from case and
   * punctuation.
   */
  static List<Integer> named(List<String> names, String wanted) {
    List<Integer> exact =
        IntStream.range(0, names.size()).filter(i -> names.get(i).equals(wanted)).boxed().toList();
    String key = Words.key(wanted);
    return !exact.isEmpty() || key.isEmpty()
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> Words.key(names.get(i)).equals(key))
            .boxed()
            .toList();
  }

  int width() {
    return headings.size();
  }

  Heading heading(int column) {
    return headings.get(column);
  }

  /** Returns a field's column, or -1. */
  int column(Field field) {
    return columns.getOrDefault(field, -1);
  }

  List<Integer> columns(List<Field> fields) {
    return fields.stream().filter(this::has).map(this::column).toList();
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** Returns whether the options say that there is no such column. */
  boolean isAbsent(Field field) {
    return absent.contains(field);
  }

  boolean isOpen(Field field) {
    return !has(field) && !isAbsent(field);
  }

  boolean isUsed(int column) {
    return used.get(column);
  }

  void use(int column) {
    used.set(column);
  }

  void use(Field field, int column) {
    columns.put(field, column);
    use(column);
  }

  /** Returns the free columns that fit and have a field's best-matching name. */
  List<Integer> find(Field field, IntPredicate fits) {
    TreeMap<Integer, List<Integer>> byRank = new TreeMap<>();
    for (int column : all()) {
      int rank = isUsed(column) ? Field.NO_MATCH : heading(column).rank(field);
      if (rank < Field.NO_MATCH && fits.test(column)) {
        byRank.computeIfAbsent(rank, key -> new ArrayList<>()).add(column);
      }
    }
    return byRank.isEmpty() ? List.of() : byRank.firstEntry().getValue();
  }

  /** Gives a field the column that fits and has its name, and returns whether it has one. */
  boolean take(Field field, IntPredicate fits) {
    return isOpen(field) ? takeOne(field, find(field, fits)) : has(field);
  }

  private boolean takeOne(Field field, List<Integer> found) {
    if (found.size() > 1) {
      throw sheet.messages.headerError(
          "columns "
              + list(found)
              + " could all be "
              + field
              + "; keep one, or choose with "
              + option(field, found.get(0)));
    }
    found.forEach(column -> use(field, column));
    return has(field);
  }

  /** Gives a field the only free column whose values fit, if there is just one, and says so. */
  void infer(Field field, IntPredicate fits) {
    List<Integer> found = isOpen(field) ? unused().stream().filter(fits::test).toList() : List.of();
    if (found.size() == 1) {
      use(field, found.get(0));
      sheet.messages.note(
          "Column "
              + heading(found.get(0))
              + " is taken as the "
              + field
              + ", going by its values.");
    }
  }

  /** Refuses a header that lacks any of these. */
  void require(List<Field> required) {
    List<Field> missing = required.stream().filter(field -> !has(field)).toList();
    if (!missing.isEmpty()) {
      throw sheet.messages.headerError(
          "no column "
              + missing
              + " among "
              + list(all())
              + "; the header needs "
              + required
              + ", separated by commas, semicolons or tabs. If one has another name, pass FileOptions.defaults()"
              + missing.stream()
                  .map(field -> ".withColumn(\"" + field + "\", \"its header\")")
                  .collect(Collectors.joining()));
    }
  }

  /** Returns the columns that have values and no use. */
  List<Integer> unused() {
    return all().stream().filter(column -> !isUsed(column) && sheet.mayHaveValues(column)).toList();
  }

  /** Returns a sentence that names these columns as not used. */
  String notUsed(List<Integer> some) {
    return (some.size() == 1 ? "Column " + list(some) + " is" : "Columns " + list(some) + " are")
        + " not used.";
  }

  String option(Field field, int column) {
    return "FileOptions.defaults().withColumn(\"" + field + "\", " + heading(column) + ")";
  }

  String list(List<Integer> some) {
    return Text.quote(
        some.stream().map(column -> heading(column).text.replace('\n', ' ')).toList(),
        some.size() == width() ? 40 : 8);
  }

  private List<Integer> all() {
    return IntStream.range(0, width()).boxed().toList();
  }
}
