/**
 * Work that takes many solves, on four subjects.
 *
 * <ul>
 *   <li>The paper's numerical study, and teaching: {@code Problem}, {@code Comparison}, {@code
 *       Agreement} and {@code Check}.
 *   <li>Varying one question: {@code Sweep}, {@code WhatIf} and {@code Curves}.
 *   <li>Many items: {@code Catalog} and {@code Plan}.
 *   <li>Past sales: {@code SalesHistory}, {@code DemandFit}, {@code Forecast}, {@code Replay} and
 *       {@code Backtest}. Their arithmetic is in {@code engine.forecast}.
 * </ul>
 */
package org.stockline.study;
