/**
 * Distributions on the whole numbers, and the laws of demand that give them. Start at {@link
 * org.stockline.probability.Distribution}.
 */
package org.stockline.probability;
