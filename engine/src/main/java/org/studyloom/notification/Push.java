package org.studyloom.notification;

import com.interaso.webpush.VapidKeys;
import com.interaso.webpush.WebPush;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Comparator;
import org.springframework.stereotype.Component;
import org.studyloom.notification.Receipt.Kind;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Settings;

/** Sends Web Push notifications, encrypted for each browser and signed with this installation's VAPID key. */
@Component
class Push {
    private static final int MAX_ENDPOINT_LENGTH = 2000;
    private static final int AUTH_BYTES = 16;
    private static final Duration LONGEST_LIFE = Duration.ofDays(1);
    private static final Receipt GONE =
            Receipt.failed(Kind.REJECTED, "The participant's device no longer takes notifications.");

    private record Payload(String title, String body, String url) {}

    private final WebPush protocol;
    private final PushSettings services;
    private final PushSubscriptions subscriptions;
    private final Http http;
    private final Clock clock;

    Push(
            Secrets secrets,
            Settings settings,
            PushSettings services,
            PushSubscriptions subscriptions,
            Http http,
            Clock clock) {
        this.services = services;
        this.subscriptions = subscriptions;
        this.http = http;
        this.clock = clock;
        String[] pair = new String(secrets.key("vapid", Push::newKeys), StandardCharsets.UTF_8).split("\n", 2);
        protocol = new WebPush("https://" + settings.baseUrl().getHost(), VapidKeys.create(pair[0], pair[1]));
    }

    /** What a browser needs in order to subscribe. */
    String publicKey() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(protocol.getVapidKeys().getApplicationServerKey());
    }

    /** Refuses a subscription that nothing could ever be sent to. */
    void check(PushSubscription subscription) {
        if (!services.allows(Refusal.requiredText("endpoint", subscription.endpoint(), MAX_ENDPOINT_LENGTH))) {
            throw Refusal.invalid("endpoint", "This browser's push service is not on the server's list.");
        }
        PushSubscription.PushKeys keys = Refusal.required("keys", subscription.keys());
        Refusal.required("keys.p256dh", keys.p256dh());
        boolean usable;
        try {
            usable = decode(Refusal.required("keys.auth", keys.auth())).length == AUTH_BYTES
                    && encrypt("test", subscription).length > 0;
        } catch (Exception malformed) {
            // The library is Kotlin, and throws checked exceptions without declaring them.
            usable = false;
        }
        if (!usable) {
            throw Refusal.invalid("keys", "These are not the keys of a push subscription.");
        }
    }

    /** Goes to all of the participant's browsers, and gives the best result: one that takes it is enough. */
    Receipt send(Message message, Letter letter) {
        String payload = Json.write(new Payload(letter.subject(), letter.shortText(), letter.link()));
        return subscriptions.of(message.participantId()).stream()
                .map(subscription -> send(message, subscription, payload))
                .min(Comparator.comparing(Receipt::kind))
                .orElse(GONE);
    }

    private Receipt send(Message message, PushSubscription subscription, String payload) {
        if (!services.allows(subscription.endpoint())) {
            return Receipt.failed(Kind.REJECTED, "The device's push service is no longer on the server's list.");
        }
        long secondsLeft = Duration.between(clock.instant(), message.closesAt()).toSeconds();
        int life = (int) Math.max(0, Math.min(secondsLeft, LONGEST_LIFE.toSeconds()));
        // With the same topic on every attempt, a second copy replaces one that is still waiting.
        String topic = message.id().toString().replace("-", "");
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(subscription.endpoint()))
                .POST(HttpRequest.BodyPublishers.ofByteArray(encrypt(payload, subscription)));
        protocol.getHeaders(subscription.endpoint(), life, topic, WebPush.Urgency.High)
                .forEach(request::header);
        int status = http.send(request).map(HttpResponse::statusCode).orElse(0);
        if (status / 100 == 2) {
            return Receipt.accepted(null);
        }
        if (status == 404 || status == 410) {
            subscriptions.remove(message.participantId(), subscription.endpoint());
            return GONE;
        }
        if (status == 401 || status == 403) {
            return Receipt.failed(
                    Kind.SERVICE_FAILING, "The push service refused Studyloom's key (HTTP " + status + ").");
        }
        if (status / 100 == 4 && status != 429) {
            return Receipt.failed(Kind.REJECTED, "The push service refused the notification (HTTP " + status + ").");
        }
        return Receipt.failed(Kind.SERVICE_FAILING, "The push service is not taking notifications.");
    }

    private byte[] encrypt(String payload, PushSubscription subscription) {
        PushSubscription.PushKeys keys = subscription.keys();
        return protocol.getBody(payload.getBytes(StandardCharsets.UTF_8), decode(keys.p256dh()), decode(keys.auth()));
    }

    private static byte[] decode(String key) {
        return Base64.getUrlDecoder().decode(key);
    }

    private static byte[] newKeys() {
        VapidKeys keys = VapidKeys.generate();
        return (keys.getX509PublicKey() + "\n" + keys.getPkcs8PrivateKey()).getBytes(StandardCharsets.UTF_8);
    }
}
