/**
 * Reads users' files and saves results. {@link org.stockline.io.FileOptions} settles what a file
 * leaves ambiguous.
 */
package org.stockline.io;
