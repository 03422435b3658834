/**
 * The results of the methods that choose stock levels, and their working. {@code Solver} checks the
 * input and runs an engine under the time limit.
 */
package org.stockline.solve;
