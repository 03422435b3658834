/**
 * The search for the cheapest levels of a distribution tree. docs/why/network-search.md proves its
 * bounds. Start at {@code NetworkSearch}.
 */
package org.stockline.engine.network;
