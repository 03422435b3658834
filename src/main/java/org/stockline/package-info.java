/** Start at {@link org.stockline.Stockline}. */
package org.stockline;
