/** What a user describes: demand, chains, assembly trees, policies and targets. All immutable. */
package org.stockline.model;
