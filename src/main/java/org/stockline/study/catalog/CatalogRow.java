package org.stockline.study.catalog;

/**
 * A row of the input, which is one stage of one item.
 *
 * @param item the item's index
 * @param place the row's place among that item's
 */
public record CatalogRow(int item, int place, String stageName) {}
