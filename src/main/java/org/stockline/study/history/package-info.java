/** Past sales: how they are stored, cut into periods, and turned into a demand. Not API. */
package org.stockline.study.history;
