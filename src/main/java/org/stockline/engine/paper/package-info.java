/**
 * The methods of Boyaci and Gallego (2001), a file for each: {@code TwoStageLineSearch} (section
 * 4), {@code TotalStock} and {@code Enumeration} (5.1), {@code Push} and the three heuristics
 * (5.2), and {@code ClarkScarf} and {@code BackorderCostHeuristic} (6 and 7). {@code
 * PartialAllocation} and {@code PushedPolicy} hold what makes the enumeration and the greedy moves
 * fast. Not API.
 */
package org.stockline.engine.paper;
