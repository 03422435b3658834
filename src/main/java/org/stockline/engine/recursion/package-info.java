/** The recursion in echelon terms that every search shares. Not API. */
package org.stockline.engine.recursion;
