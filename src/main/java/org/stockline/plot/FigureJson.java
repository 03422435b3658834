package org.stockline.plot;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.stockline.internal.Internal;
import org.stockline.plot.plotly.Translator;
import tech.tablesaw.plotly.components.Figure;

/**
 * Gives any Tablesaw figure as the JSON that plotly.js takes.
 *
 * @hidden
 */
@Internal
public final class FigureJson {
  /** The resource in the notebook bundle that holds plotly.js. */
  public static final String PLOTLY_JS =
      "/META-INF/resources/webjars/plotly.js-dist/2.35.3/plotly.js";

  private FigureJson() {}

  /** Returns the figure's data, layout and config, with all text escaped. */
  public static ObjectNode of(Figure figure) {
    return Translator.toDraw(figure);
  }
}
