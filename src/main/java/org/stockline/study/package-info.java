/**
 * Work that takes many solves. These are the types that a user holds, and each subject's machinery
 * has a sub-package.
 *
 * <ul>
 *   <li>Experiments and teaching: {@code Problem}, {@code Comparison}, {@code Agreement}, {@code
 *       Check}, {@code Sweep}, {@code WhatIf}, {@code Pooling} and {@code Curves}.
 *   <li>Past sales: {@code SalesHistory}, {@code DemandFit}, {@code Forecast} and {@code Replay},
 *       over {@code study.history}.
 *   <li>Many items: {@code Catalog} and {@code Plan}, over {@code study.catalog} and {@code
 *       study.plan}.
 *   <li>Backtests: {@code Backtest}, over {@code study.backtest}.
 * </ul>
 */
package org.stockline.study;
