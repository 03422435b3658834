/**
 * The recursion in echelon terms that every search shares. Start at {@code Instance}, and then read
 * {@code Shipping}, {@code PartialPolicy} and {@code CostToGo}. Not API.
 */
package org.stockline.engine.recursion;
