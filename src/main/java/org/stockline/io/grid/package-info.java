/**
 * Turns bytes into rows of text: CSV files, workbooks and Tablesaw tables. Start reading at {@code
 * Grid}, and then at {@code Grids}, which opens a file. Not API.
 */
package org.stockline.io.grid;
