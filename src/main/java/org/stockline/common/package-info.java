/** What all calls share: results that turn into tables, settings, and progress reports. */
package org.stockline.common;
