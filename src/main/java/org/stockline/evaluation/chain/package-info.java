/**
 * The recursion that gives the stock and the service of a policy on a chain. Start at {@code
 * Backlog}, which is the paper's. Not API.
 */
package org.stockline.evaluation.chain;
