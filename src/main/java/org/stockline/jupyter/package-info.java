/**
 * Shows results, tables and figures in an IJava or JJava notebook. Start at {@link
 * org.stockline.jupyter.Notebook}, which registers a view for each.
 */
package org.stockline.jupyter;
