/**
 * Writes results and tables as CSV files and workbooks. Start reading at {@code TableFile}. Not
 * API.
 */
package org.stockline.io.write;
