/**
 * The exact cost and service of a given policy: sections 3 and 8 of Boyaci and Gallego (2001). The
 * paper's recursion is in {@code Backlog}.
 */
package org.stockline.evaluation;
