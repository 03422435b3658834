/**
 * The laws of demand, and the distribution that each gives over a fixed or a random time. Start at
 * {@code DemandLaw}. Not API.
 */
package org.stockline.probability.demand;
