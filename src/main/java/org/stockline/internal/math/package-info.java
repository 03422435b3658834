/** Arithmetic on arrays: convolution, bisection, means and rounding. Not API. */
package org.stockline.internal.math;
