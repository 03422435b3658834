/**
 * The results of work that takes many solves. This package has only the types that a user holds,
 * and the work of each subject is in a sub-package.
 *
 * <ul>
 *   <li>Experiments: {@code Problem}, {@code Comparison}, {@code Agreement}, {@code Sweep}, {@code
 *       WhatIf}, {@code Pooling} and {@code Curves}.
 *   <li>Exercises: {@code Check}.
 *   <li>Past sales: {@code SalesHistory}, {@code DemandFit}, {@code Forecast} and {@code Replay}.
 *   <li>Many items: {@code Catalog} and {@code Plan}.
 *   <li>Backtests: {@code Backtest}.
 * </ul>
 */
package org.stockline.study;
