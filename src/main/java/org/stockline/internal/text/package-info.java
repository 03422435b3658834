/** The wording of numbers, errors and notes. Not API. */
package org.stockline.internal.text;
