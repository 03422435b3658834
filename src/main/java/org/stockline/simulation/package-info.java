/** An event simulation. It shares no formula with the evaluation, and so checks it. */
package org.stockline.simulation;
