/** Long work: its progress, its time limit, its interruption and its threads. Not API. */
package org.stockline.internal.job;
