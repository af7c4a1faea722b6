package org.studyloom.delivery;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLException;
import org.springframework.stereotype.Component;
import org.studyloom.access.OutboundAddresses;

/** Posts to an allowed address. It follows no redirect, and no reply outlasts its time limit or outgrows its size. */
@Component
public class Calls {
    private final OutboundAddresses addresses;

    /** @param body cut off at the size limit */
    public record Reply(int status, HttpHeaders headers, String body) {
        public boolean succeeded() {
            return status / 100 == 2;
        }

        /** Whether the same request may well succeed later. */
        public boolean passing() {
            return status == 408 || status == 429 || (status >= 500 && status != 501);
        }

        /** What {@code Retry-After} asks for, if it is given in seconds. */
        public Duration pause() {
            return Duration.ofSeconds(headers.firstValue("Retry-After")
                    .filter(seconds -> seconds.matches("\\d{1,9}"))
                    .map(Long::parseLong)
                    .orElse(0L));
        }

        /** A sentence about a redirect. The address loses its query, which may hold a secret. */
        public Optional<String> redirect() {
            return status / 100 != 3
                    ? Optional.empty()
                    : Optional.of("The address redirects to "
                            + headers.firstValue("Location").orElse("another").replaceFirst("[?#].*", "")
                            + ", and Studyloom follows no redirect.");
        }
    }

    /** No whole reply came. The message says why, to follow the name of the other side. */
    public static final class NoReply extends Exception {
        NoReply(String why, Exception cause) {
            super(why, cause);
        }
    }

    Calls(OutboundAddresses addresses) {
        this.addresses = addresses;
    }

    /** Refuses an address that is not allowed. */
    public Reply post(URI url, Map<String, String> headers, String body, Duration limit, int maxBytes) throws NoReply {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(limit)
                .header("User-Agent", "Studyloom")
                .POST(HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        try {
            HttpResponse<byte[]> reply = addresses.send(request.build(), head -> new Bounded(limit, maxBytes));
            byte[] bytes = reply.body();
            if (reply.headers().firstValue("Content-Encoding").orElse("").equalsIgnoreCase("gzip")) {
                try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                    bytes = unpacked.readNBytes(maxBytes);
                }
            }
            return new Reply(reply.statusCode(), reply.headers(), new String(bytes, StandardCharsets.UTF_8));
        } catch (ConnectException e) {
            throw new NoReply("could not be reached.", e);
        } catch (SSLException e) {
            throw new NoReply("did not give a secure connection. Its certificate may have expired or be unknown.", e);
        } catch (IOException e) {
            boolean slow = e instanceof HttpTimeoutException || e.getCause() instanceof TimeoutException;
            throw new NoReply(
                    slow ? "did not answer within " + limit.toSeconds() + " seconds." : "broke off its reply.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoReply("had not answered when Studyloom stopped.", e);
        }
    }

    /** A request's own timeout ends with the reply's headers, and would let a body trickle in for ever. */
    private static final class Bounded implements HttpResponse.BodySubscriber<byte[]> {
        private final CompletableFuture<byte[]> body;
        private final ByteArrayOutputStream received = new ByteArrayOutputStream();
        private final int maxBytes;

        Bounded(Duration limit, int maxBytes) {
            this.body = new CompletableFuture<byte[]>().orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS);
            this.maxBytes = maxBytes;
        }

        @Override
        public CompletionStage<byte[]> getBody() {
            return body;
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The caller waits for the body itself.
        public void onSubscribe(Flow.Subscription subscription) {
            body.whenComplete((bytes, failure) -> {
                if (failure != null || received.size() >= maxBytes) {
                    subscription.cancel();
                }
            });
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                byte[] bytes = new byte[Math.min(buffer.remaining(), maxBytes - received.size())];
                buffer.get(bytes);
                received.writeBytes(bytes);
            }
            if (received.size() >= maxBytes) {
                onComplete();
            }
        }

        @Override
        public void onError(Throwable failure) {
            body.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            body.complete(received.toByteArray());
        }
    }
}
