/** Results in, tablesaw-jsplot figures out. */
package org.stockline.plot;
