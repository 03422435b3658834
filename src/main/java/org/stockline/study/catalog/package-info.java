/** The items of a catalog, and the table that shows and saves them. */
package org.stockline.study.catalog;
