/**
 * What a user has asked of each store, once the targets of the call, the item and the store and any
 * floor are resolved.
 */
package org.stockline.model.promise;
