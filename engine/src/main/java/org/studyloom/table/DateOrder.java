package org.studyloom.table;

/** Which of the first two numbers is the day in a date such as 03/04/2027. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
}
