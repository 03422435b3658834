/**
 * The methods of Boyaci and Gallego (2001), a file for each: {@code TwoStageLineSearch} (section
 * 4), {@code TotalStock} and {@code Enumeration} (5.1), the three heuristics (5.2), and {@code
 * ClarkScarf} and {@code BackorderCostHeuristic} (6 and 7). Not API.
 */
package org.stockline.engine.paper;
