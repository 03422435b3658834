/**
 * The boundary of the API: the mark on what is not part of it, and reflection into the private
 * parts of other libraries. The sub-packages hold the helpers that all other packages share.
 */
package org.stockline.internal;
