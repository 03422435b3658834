/**
 * What a planner brings to a plan and takes from it: prices, today's stock, and the orders to
 * place.
 */
package org.stockline.planning;
