/** Finds the encoding of a text file, and tells when a guess has garbled a name. Not API. */
package org.stockline.io.encoding;
