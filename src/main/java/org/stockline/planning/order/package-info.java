/**
 * Works out the orders that bring today's stock to a plan's levels. Start at {@code OrderBook}. Not
 * API.
 */
package org.stockline.planning.order;
