/** The parts of a plan: what it keeps of one item, and how it adds up their costs. */
package org.stockline.study.plan;
