/** The exact cost and service of a policy, and the time-window transformation. */
package org.stockline.evaluation;
