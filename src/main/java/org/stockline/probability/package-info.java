/** Distributions on the whole numbers. */
package org.stockline.probability;
