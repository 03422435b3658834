/**
 * The exact cost and service of a given policy: sections 3 and 8 of Boyaci and Gallego (2001). The
 * recursions are in the sub-packages for chains and for networks.
 */
package org.stockline.evaluation;
