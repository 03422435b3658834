/** How a sales history is stored, and how it is cut into periods. Not API. */
package org.stockline.study.history;
