/** Units of time and money, and what each number measures. Not API. */
package org.stockline.internal.unit;
