package org.studyloom.webhook;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import org.studyloom.delivery.Calls;
import org.studyloom.delivery.Delivery;
import org.studyloom.delivery.Destination;
import org.studyloom.delivery.Receipt;

/** Posts one notice. Only the status of the reply is read, since its body could hold anything. */
@Component
class WebhookDestination implements Destination {
    static final String KIND = "webhook";
    private static final Duration LIMIT = Duration.ofSeconds(15);
    private static final int MAX_REPLY_BYTES = 64 * 1024;

    private final WebhookRows rows;
    private final Calls calls;
    private final Clock clock;

    WebhookDestination(WebhookRows rows, Calls calls, Clock clock) {
        this.rows = rows;
        this.calls = calls;
        this.clock = clock;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String name() {
        return "a webhook";
    }

    @Override
    public Map<UUID, Receipt> send(UUID targetId, List<Delivery> batch) {
        Optional<Webhook> webhook = rows.find(targetId).filter(Webhook::active);
        return batch.stream()
                .collect(Collectors.toMap(
                        Delivery::id,
                        delivery -> webhook.map(
                                        to -> post(to, delivery.id(), Objects.requireNonNull(delivery.content())))
                                .orElse(Receipt.skipped("The webhook was removed or switched off."))));
    }

    Receipt post(Webhook webhook, UUID id, String body) {
        Map<String, String> headers =
                WebhookSignature.headers(rows.secret(webhook.id()), id.toString(), clock.instant(), body);
        try {
            Calls.Reply reply = calls.post(URI.create(webhook.url()), headers, body, LIMIT, MAX_REPLY_BYTES);
            String said = webhook.name() + " answered with status " + reply.status() + ".";
            if (reply.succeeded()) {
                return Receipt.sent();
            }
            if (reply.passing()) {
                return Receipt.passingFault(said).notBefore(reply.pause());
            }
            return reply.status() == 410
                    ? Receipt.stopped(said + " That asks for no more calls.")
                    : Receipt.misconfigured(
                            said + reply.redirect().map(where -> " " + where).orElse(""));
        } catch (Calls.NoReply failure) {
            return Receipt.passingFault(webhook.name() + " " + failure.getMessage());
        }
    }
}
