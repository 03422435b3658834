package org.stockline.jupyter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.internal.table.DescribedTable;
import org.stockline.internal.text.Note;
import org.stockline.internal.text.Text;
import org.stockline.io.write.ColumnText;
import tech.tablesaw.columns.Column;

/**
 * Fits a result's table to a laptop's screen. The leading columns come first, with rules and notes
 * below them at full width. The other columns are folded away, in tables that fit too.
 */
final class TableLayout {
  /**
   * About this many characters fit in JupyterLab, in a window of 1,000 pixels with the file browser
   * open.
   */
  private static final int WIDTH = 72;

  /** The space around a cell, in characters. */
  private static final int PADDING = 2;

  /** A sentence that many rows share names this many of them, and counts the rest. */
  private static final int MOST_ROWS_NAMED = 4;

  private final TableView view;
  private final DescribedTable facts;
  private final List<ColumnView> keys;

  private TableLayout(TableView view) {
    this.view = view;
    facts = DescribedTable.factsOf(view.table);
    List<ColumnView> named = columns(facts.keys());
    keys = named.isEmpty() ? view.columns.stream().limit(1).toList() : named;
  }

  /**
   * Returns the table's HTML.
   *
   * @param notes what stands above the table already, and so is folded away where a row repeats it
   */
  static String html(TableView view, List<Note> notes) {
    return new TableLayout(view).html(notes);
  }

  private List<ColumnView> columns(List<String> names) {
    return names.stream()
        .flatMap(name -> view.columns.stream().filter(column -> column.name().equals(name)))
        .toList();
  }

  private String html(List<Note> notes) {
    List<ColumnView> rest = new ArrayList<>(view.columns);
    rest.removeAll(keys);
    List<ColumnView> leading =
        facts.leading().isEmpty()
            ? List.copyOf(rest)
            : columns(facts.leading()).stream().filter(rest::contains).toList();
    List<ColumnView> sentences =
        rest.stream().filter(column -> facts.hasSentences(column.name())).toList();
    rest.removeAll(sentences);

    List<ColumnView> first =
        fitting(
            leading.stream().filter(rest::contains).filter(column -> !isBlank(column)).toList());
    rest.removeAll(first);
    StringBuilder shown = new StringBuilder(TableView.html(first)).append(view.footerHtml());
    List<String> foldedNames = new ArrayList<>(rest.stream().map(ColumnView::name).toList());
    StringBuilder folded = new StringBuilder();
    while (!rest.isEmpty()) {
      List<ColumnView> next = fitting(rest);
      rest.removeAll(next);
      folded.append(TableView.html(next));
    }
    for (ColumnView column : sentences) {
      Map<Boolean, List<Sentence>> byPlace =
          sentences(column.name()).stream()
              .collect(
                  Collectors.partitioningBy(
                      sentence ->
                          leading.contains(column)
                              && notes.stream()
                                  .noneMatch(note -> note.text().equals(sentence.text))));
      List<Sentence> away = byPlace.getOrDefault(false, List.of());
      shown.append(html(column.name(), byPlace.getOrDefault(true, List.of())));
      folded.append(html(column.name(), away));
      if (!away.isEmpty()) {
        foldedNames.add(column.name());
      }
    }
    return shown
        + (foldedNames.isEmpty()
            ? ""
            : Html.folded("More columns: " + String.join(", ", foldedNames), folded.toString()));
  }

  private static boolean isBlank(ColumnView column) {
    return !column.cells().isEmpty() && column.cells().stream().allMatch(String::isEmpty);
  }

  /** Returns the keys, and after them as many of the columns as fit, but at least one. */
  private List<ColumnView> fitting(List<ColumnView> columns) {
    List<ColumnView> taken = new ArrayList<>(keys);
    int width = keys.stream().mapToInt(key -> key.width() + PADDING).sum();
    for (ColumnView column : columns) {
      width += column.width() + PADDING;
      if (width > WIDTH && taken.size() > keys.size()) {
        break;
      }
      taken.add(column);
    }
    return taken;
  }

  /** A text, and the names of the rows that have it. */
  private record Sentence(String text, Set<String> rows) {
    String rowsInWords() {
      return rows.stream().limit(MOST_ROWS_NAMED).collect(Collectors.joining(", "))
          + (rows.size() > MOST_ROWS_NAMED
              ? " and " + Text.count(rows.size() - (long) MOST_ROWS_NAMED) + " more"
              : "");
    }
  }

  /**
   * Returns each text of a column once, also from rows that a long table leaves out. A row is named
   * by its first key alone, such as its item, if all the rows with that key have the same text.
   */
  private List<Sentence> sentences(String name) {
    Column<?> texts = view.table.column(name);
    List<Column<?>> names =
        keys.stream().<Column<?>>map(key -> view.table.column(key.name())).toList();
    Map<String, String> textOfKey = new HashMap<>();
    Set<String> keysWithSeveralTexts = new HashSet<>();
    for (int row = 0; row < texts.size(); row++) {
      String key = ColumnText.text(names.get(0), row);
      String text = ColumnText.text(texts, row);
      if (!textOfKey.computeIfAbsent(key, unused -> text).equals(text)) {
        keysWithSeveralTexts.add(key);
      }
    }
    Map<String, Sentence> byText = new LinkedHashMap<>();
    IntStream.range(0, texts.size())
        .filter(row -> !texts.isMissing(row))
        .forEach(
            row ->
                byText
                    .computeIfAbsent(
                        ColumnText.text(texts, row),
                        text -> new Sentence(text, new LinkedHashSet<>()))
                    .rows
                    .add(
                        names.stream()
                            .limit(
                                keysWithSeveralTexts.contains(ColumnText.text(names.get(0), row))
                                    ? names.size()
                                    : 1)
                            .map(key -> ColumnText.text(key, row))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(" at "))));
    return List.copyOf(byText.values());
  }

  private String html(String name, List<Sentence> sentences) {
    if (sentences.isEmpty()) {
      return "";
    }
    List<Sentence> first = sentences.stream().limit(TableView.MAX_ROWS).toList();
    return TableView.html(
            List.of(
                new ColumnView(
                    keys.get(0).name(),
                    "",
                    false,
                    first.stream().map(Sentence::rowsInWords).map(ColumnView::cut).toList()),
                new ColumnView(
                    name,
                    "",
                    false,
                    first.stream().map(Sentence::text).map(ColumnView::cut).toList())))
        + (first.size() == sentences.size()
            ? ""
            : "<p><em>Showing the first "
                + first.size()
                + " of "
                + Text.count(sentences.size())
                + "; toTable() has them all.</em></p>\n");
  }
}
