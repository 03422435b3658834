/** Work over many problems: test problems, comparisons, sweeps, catalogs and sales histories. */
package org.stockline.study;
