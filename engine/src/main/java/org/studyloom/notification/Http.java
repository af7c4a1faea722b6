package org.studyloom.notification;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Calls an outside service. It follows no redirect, and no call outlasts its time limit. */
@Component
class Http {
    private static final Duration LIMIT = Duration.ofSeconds(15);

    private final SingletonSupplier<HttpClient> client = SingletonSupplier.of(() -> HttpClient.newBuilder()
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(LIMIT)
            .build());

    /** Empty if no whole reply came. */
    Optional<HttpResponse<String>> send(HttpRequest.Builder request) {
        CompletableFuture<HttpResponse<String>> reply =
                client.obtain().sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            return Optional.of(reply.get(LIMIT.toSeconds(), TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException | TimeoutException e) {
            return Optional.empty();
        } finally {
            reply.cancel(true);
        }
    }
}
