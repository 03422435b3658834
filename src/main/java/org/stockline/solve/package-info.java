/** The methods that choose stock levels, their answers, and their working. */
package org.stockline.solve;
