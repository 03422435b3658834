/** The methods of Boyaci and Gallego (2001), a file for each. Not API. */
package org.stockline.engine.paper;
