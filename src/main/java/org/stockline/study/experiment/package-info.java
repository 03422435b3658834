/** The parts of comparisons and sweeps: attempts, factors and the values to try. Not API. */
package org.stockline.study.experiment;
