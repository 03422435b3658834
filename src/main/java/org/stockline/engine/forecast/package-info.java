/**
 * The arithmetic of fits, forecasts and replays, on arrays of sales per period.
 * docs/why/forecast-method.md explains it. Start at {@code ItemForecast}. Not API.
 */
package org.stockline.engine.forecast;
