/**
 * Finds which row is the header, and which column is which. Start reading at {@code SheetSearch},
 * which turns grids into a {@code Sheet}. A new header for a column goes into {@code Synonyms}. Not
 * API.
 */
package org.stockline.io.column;
