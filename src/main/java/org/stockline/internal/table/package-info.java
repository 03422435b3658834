/** Tables that know what their columns measure. Not API. */
package org.stockline.internal.table;
