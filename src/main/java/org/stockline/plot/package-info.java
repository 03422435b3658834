/**
 * Draws results as Tablesaw figures. Start at {@link org.stockline.plot.Plots}, whose methods each
 * lead to the file for their subject.
 */
package org.stockline.plot;
