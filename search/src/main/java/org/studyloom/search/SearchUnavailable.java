package org.studyloom.search;

/** The cluster cannot be reached, or cannot serve the index right now. Trying again later may succeed. */
public final class SearchUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SearchUnavailable(Exception cause) {
        super(cause.getMessage(), cause);
    }

    SearchUnavailable(String message) {
        super(message);
    }
}
