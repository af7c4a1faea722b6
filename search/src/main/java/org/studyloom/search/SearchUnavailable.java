package org.studyloom.search;

import co.elastic.clients.elasticsearch._types.ElasticsearchException;
import co.elastic.clients.transport.TransportException;
import java.io.IOException;
import java.util.Optional;
import org.elasticsearch.client.ResponseException;

/** The cluster cannot be reached, or cannot serve the index right now. Trying again later may succeed. */
public final class SearchUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    interface Request<T> {
        T send() throws IOException;
    }

    SearchUnavailable(String message) {
        super(message);
    }

    private SearchUnavailable(Exception cause) {
        super(cause.getMessage(), cause);
    }

    /** The HTTP status of the cluster's reply, if there was one. Unlike the message, it quotes no document. */
    public Optional<Integer> status() {
        Throwable cause = getCause();
        if (cause instanceof ElasticsearchException error) {
            return Optional.of(error.status());
        }
        if (cause instanceof TransportException unreadable) {
            return Optional.of(unreadable.statusCode());
        }
        return cause instanceof ResponseException refused
                ? Optional.of(refused.getResponse().getStatusLine().getStatusCode())
                : Optional.empty();
    }

    /** The cluster replied with an error, as opposed to not at all. */
    boolean wasAnswered() {
        return getCause() instanceof ElasticsearchException || getCause() instanceof ResponseException;
    }

    static <T> T unless(Request<T> request) {
        try {
            return request.send();
        } catch (IOException | ElasticsearchException e) {
            throw new SearchUnavailable(e);
        }
    }
}
