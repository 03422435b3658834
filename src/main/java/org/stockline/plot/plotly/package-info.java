/**
 * Translates a Tablesaw figure to plotly's JSON, and adds what Tablesaw lacks: marks (annotations
 * with an arrow) and sliders. It knows nothing of inventory. Not API.
 *
 * <p>Start at {@link org.stockline.plot.plotly.Translator}, and for sliders at {@link
 * org.stockline.plot.plotly.Slider}.
 */
package org.stockline.plot.plotly;
