package org.studyloom.notification;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.studyloom.notification.Receipt.Kind;
import org.studyloom.platform.Json;
import org.studyloom.platform.Settings;

/** Sends SMS through Twilio's Messages API. */
@Component
class Twilio {
    private static final String RECIPIENT_SAID_STOP = "21610";
    private static final long LONGEST_VALIDITY_S = 36_000;

    /** The sending number, the messaging service or the callback address is wrong, whoever the recipient is. */
    private static final Set<Integer> SENDER_FAULTS =
            Set.of(21212, 21603, 21606, 21609, 21659, 21660, 21661, 21701, 21704);

    private final TwilioSettings account;
    private final Settings settings;
    private final Http http;
    private final Clock clock;

    Twilio(TwilioSettings account, Settings settings, Http http, Clock clock) {
        this.account = account;
        this.settings = settings;
        this.http = http;
        this.clock = clock;
    }

    boolean isConfigured() {
        return !account.accountSid().isEmpty();
    }

    Receipt send(Message message, String phone, Letter letter) {
        long secondsLeft = Duration.between(clock.instant(), message.closesAt()).toSeconds();
        Map<String, String> form = new LinkedHashMap<>();
        form.put("To", phone);
        form.put(account.from().startsWith("MG") ? "MessagingServiceSid" : "From", account.from());
        form.put("Body", letter.shortText() + " " + letter.link());
        form.put("ValidityPeriod", Long.toString(Math.max(1, Math.min(secondsLeft, LONGEST_VALIDITY_S))));
        form.put("StatusCallback", settings.url("/api/twilio/messages/" + message.id()));
        URI messages = account.url().resolve("/2010-04-01/Accounts/" + account.accountSid() + "/Messages.json");
        String credentials =
                HttpHeaders.encodeBasicAuth(account.accountSid(), account.authToken(), StandardCharsets.UTF_8);
        return http.send(HttpRequest.newBuilder(messages)
                        .header("Authorization", "Basic " + credentials)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(encode(form))))
                .map(Twilio::read)
                .orElse(Receipt.failed(Kind.SERVICE_FAILING, "Twilio could not be reached."));
    }

    /** For an error about one recipient, whether in a reply or in a later report. */
    static Receipt undeliverable(String errorCode) {
        if (errorCode.equals(RECIPIENT_SAID_STOP)) {
            return Receipt.failed(
                    Kind.OPTED_OUT, "The participant has replied STOP, and gets no texts until they reply START.");
        }
        String code = errorCode.matches("\\d{1,6}") ? " (error " + errorCode + ")" : "";
        return Receipt.failed(Kind.REJECTED, "Twilio could not deliver to this number" + code + ".");
    }

    /** Goes by the HTTP status first, because Twilio adds and reassigns its own error codes. */
    private static Receipt read(HttpResponse<String> reply) {
        JsonNode body = json(reply.body());
        int status = reply.statusCode();
        if (status == 201 && body.hasNonNull("sid")) {
            return Receipt.accepted(body.path("sid").asText());
        }
        if (status == 401 || status == 403 || status == 404) {
            return Receipt.failed(
                    Kind.SERVICE_FAILING, "Twilio refused Studyloom's account or token (HTTP " + status + ").");
        }
        if (SENDER_FAULTS.contains(body.path("code").asInt())) {
            return Receipt.failed(
                    Kind.SERVICE_FAILING,
                    "Twilio refused Studyloom's sender or address (error "
                            + body.path("code").asInt() + ").");
        }
        if (status / 100 == 4 && status != 429 && status != 408) {
            return undeliverable(body.path("code").asText());
        }
        return Receipt.failed(Kind.SERVICE_FAILING, "Twilio did not accept the message (HTTP " + status + ").");
    }

    private static JsonNode json(String body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String encode(Map<String, String> form) {
        return form.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    }
}
