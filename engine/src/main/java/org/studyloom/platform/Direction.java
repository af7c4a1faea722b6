package org.studyloom.platform;

/** The {@code order} query parameter of a sorted list. */
public enum Direction {
    ASC,
    DESC;

    /** A term of an {@code order by}. Rows without a value come last either way. */
    public String of(String expression) {
        return expression + (this == ASC ? " asc" : " desc") + " nulls last";
    }
}
