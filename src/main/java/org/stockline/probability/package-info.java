/** The distribution of a count, such as the demand during a lead time. */
package org.stockline.probability;
