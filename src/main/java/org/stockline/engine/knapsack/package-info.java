/**
 * The knapsack that shares one allowance among the stores of a network, or the items of a catalog.
 */
package org.stockline.engine.knapsack;
