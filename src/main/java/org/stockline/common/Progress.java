package org.stockline.common;

/**
 * A report on work that has lasted over a second.
 *
 * @param task what is being done
 * @param fraction the share done, from 0 to 1; for a search, the share of its time limit used
 * @param detail a few words on the state of the work, possibly empty
 * @param finished true in the last report, however the work ended
 */
public record Progress(String task, double fraction, String detail, boolean finished) {}
