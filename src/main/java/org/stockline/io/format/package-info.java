/**
 * Turns a sheet's rows into chains, trees, catalogs and histories. Start reading at {@code
 * ChainFormat}, the simplest, and for histories at {@code HistoryFormat}, which lists their steps.
 * Not API.
 */
package org.stockline.io.format;
