/** Repeats a way of planning from the past alone, and scores it on what came next. */
package org.stockline.study.backtest;
