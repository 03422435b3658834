package org.stockline.jupyter.kernel;

import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** The one line by which a cell says which variables were worked out again. It grows in place. */
final class WorkedOutNote implements Consumer<Variable> {
  private final String id = UUID.randomUUID().toString();
  private final Set<String> workedOut = new LinkedHashSet<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private final DisplayStream output;

  WorkedOutNote(DisplayStream output) {
    this.output = output;
  }

  @Override
  public void accept(Variable variable) {
    boolean isFirst = workedOut.isEmpty();
    workedOut.add(variable.name);
    changed.addAll(variable.resetBy);
    String text =
        String.format(
            "Worked out again, since %s changed: %s.",
            Variable.listed(changed), Variable.listed(workedOut));
    DisplayData line = new DisplayData(text);
    // Java's names need no escaping, but MathJax would take two dollar signs for a formula.
    line.putHTML(
        "<small class=\"tex2jax_ignore mathjax_ignore\" style=\"opacity:0.7\">"
            + text
            + "</small>");
    line.setDisplayId(id);
    if (isFirst) {
      output.display(line);
    } else {
      output.updateDisplay(line);
    }
  }

  /**
   * Returns the line that follows an error in a variable's declaration, when that was run again.
   */
  static String whileWorkingOut(Variable variable) {
    return String.format(
        "Since %s changed, %s had to be worked out again, and this happened there. It is declared in %s",
        Variable.listed(variable.resetBy), variable.name, variable.place());
  }
}
