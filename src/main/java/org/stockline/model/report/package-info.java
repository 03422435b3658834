/**
 * How a result describes itself to the display and to the writers: its units, its diagram, and the
 * inputs that are saved with it. Start at {@code DescribedResult}. Not API.
 */
package org.stockline.model.report;
