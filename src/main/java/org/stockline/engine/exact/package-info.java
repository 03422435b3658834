/**
 * The exact solver, which docs/why/exact-solver.md describes. Start at {@code Relaxation} for the
 * bound, and at {@code BranchAndBound} for the search. Not API.
 */
package org.stockline.engine.exact;
