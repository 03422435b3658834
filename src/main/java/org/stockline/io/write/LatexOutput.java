package org.stockline.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.DescribedTable;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Writes a table as a LaTeX tabular that needs no package, with its numbers rounded as a notebook
 * shows them.
 *
 * @param units labels each dimension of a result or a report; null for a table of plain data
 */
record LatexOutput(Table table, @Nullable Function<Dimension, String> units, boolean decimalComma) {
  /**
   * The characters that need more than a backslash. After a row's end, [ and * would be options.
   */
  private static final Map<String, String> SPELT_OUT =
      Map.ofEntries(
          Map.entry("\\", "\\textbackslash{}"),
          Map.entry("~", "\\textasciitilde{}"),
          Map.entry("^", "\\textasciicircum{}"),
          Map.entry("<", "\\textless{}"),
          Map.entry(">", "\\textgreater{}"),
          Map.entry("|", "\\textbar{}"),
          Map.entry("`", "\\textasciigrave{}"),
          Map.entry("\"", "\\texttt{\\char34}"),
          Map.entry("[", "{[}"),
          Map.entry("*", "{*}"),
          Map.entry(Text.MINUS, "$-$"));

  /** Pdflatex refuses these characters in text, so they are set as these mathematical symbols. */
  private static final String SYMBOLS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ∞≤≥≠≈";

  private static final List<String> SYMBOL_NAMES =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
                  + " sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi"
                  + " Psi Omega infty leq geq neq approx")
              .split(" "));

  /** Returns the file's text. It starts with some remarks, as comments. */
  String text(List<String> remarks) {
    if (table.columnCount() == 0) {
      throw new IllegalArgumentException("the table has no columns, and LaTeX needs one or more");
    }
    StringBuilder text = new StringBuilder();
    remarks.stream()
        .filter(remark -> !remark.isBlank())
        .forEach(remark -> text.append("% ").append(oneLine(remark)).append('\n'));
    text.append("\\begin{tabular}{");
    table.columns().forEach(column -> text.append(column instanceof NumericColumn ? 'r' : 'l'));
    text.append("}\n\\hline\n");
    List<List<String>> columns = table.columns().stream().map(this::headerAndCells).toList();
    for (int i = 0; i <= table.rowCount(); i++) {
      Job.poll();
      int line = i;
      text.append(columns.stream().map(cells -> cells.get(line)).collect(Collectors.joining(" & ")))
          .append(line == 0 || line == table.rowCount() ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    return text.append("\\end{tabular}\n").toString();
  }

  private List<String> headerAndCells(Column<?> column) {
    DescribedTable facts = DescribedTable.factsOf(table);
    Dimension dimension = facts.dimension(column.name());
    String unit = units == null ? "" : units.apply(dimension);
    Function<double[], List<String>> numbers =
        units == null || facts.measuresByRow()
            ? NumberStyle::plain
            : values ->
                NumberStyle.of(
                    values, dimension, units.apply(Dimension.MONEY), facts.listsAlternatives());
    List<String> lines = new ArrayList<>();
    lines.add(escape(ColumnText.labelled(column.name(), unit)));
    List<Integer> rows = IntStream.range(0, table.rowCount()).boxed().toList();
    for (String cell : ColumnText.of(column, rows, numbers)) {
      lines.add(escape(column instanceof NumericColumn ? typeset(cell) : cell));
    }
    return lines;
  }

  private String typeset(String number) {
    return (decimalComma ? number.replace(",", "").replace('.', ',') : number)
        .replace("-", Text.MINUS);
  }

  private static String escape(String text) {
    return oneLine(text)
        .codePoints()
        .mapToObj(LatexOutput::escape)
        .collect(Collectors.joining())
        // TeX would join these pairs into a dash or a quotation mark.
        .replaceAll("([-',])(?=\\1)", "$1{}");
  }

  private static String escape(int codePoint) {
    String character = Character.toString(codePoint);
    if (SYMBOLS.contains(character)) {
      return "$\\" + SYMBOL_NAMES.get(SYMBOLS.indexOf(character)) + "$";
    }
    return "#$%&_{}".contains(character)
        ? "\\" + character
        : SPELT_OUT.getOrDefault(character, character);
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Z}]+", " ");
  }
}
