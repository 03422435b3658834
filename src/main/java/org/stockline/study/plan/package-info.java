/** Plans a catalog's items for their own targets, or for a target or a budget that they share. */
package org.stockline.study.plan;
