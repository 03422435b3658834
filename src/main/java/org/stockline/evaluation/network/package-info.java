/**
 * The recursion of a distribution tree, which docs/why/network-evaluation.md derives. It is the
 * paper's, with one more step: each site's backlog is shared out among the sites that it supplies.
 * Start at {@code SiteBacklog}.
 */
package org.stockline.evaluation.network;
