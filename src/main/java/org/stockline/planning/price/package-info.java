/** What items are worth, and the holding costs that follow from it. Not API. */
package org.stockline.planning.price;
