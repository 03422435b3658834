/** The exact solver, which docs/exact-solver.md describes. Not API. */
package org.stockline.engine.exact;
