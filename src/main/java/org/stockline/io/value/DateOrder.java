package org.stockline.io.value;

/** Which of the three numbers comes first in a date such as 03/04/26. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST
}
