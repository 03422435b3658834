/**
 * Turns text into numbers, dates and periods. Start reading at {@code Numbers} and {@code Dates},
 * which read one cell, and then at {@code Timeline}, which reads all of a history's times together.
 * Not API.
 */
package org.stockline.io.value;
