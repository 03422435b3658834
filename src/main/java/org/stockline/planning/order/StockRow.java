package org.stockline.planning.order;

/**
 * The stock of one item at one site.
 *
 * @param item empty if the input names no items
 * @param site empty if the input names no sites
 * @param onOrder what the site has ordered and not yet received, whether it has been shipped or not
 * @param owed what has been ordered from the site and not yet shipped; NaN if the input has no such
 *     column
 */
public record StockRow(String item, String site, double onHand, double onOrder, double owed) {}
