/** Users' files in, and plans out. */
package org.stockline.io;
