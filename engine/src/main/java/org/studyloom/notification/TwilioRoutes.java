package org.studyloom.notification;

import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Anonymous;
import org.studyloom.audit.Trail;
import org.studyloom.notification.Message.MessageStatus;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Transactions;

/** What Twilio calls. Its signature is the only credential, and calls may come twice or out of order. */
@Hidden
@RestController
class TwilioRoutes {
    private static final Set<String> STOP =
            Set.of("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "OPTOUT", "REVOKE");
    private static final Set<String> START = Set.of("START", "UNSTOP", "YES");

    private final TwilioSettings account;
    private final Settings settings;
    private final Participants participants;
    private final DeliveryLog log;
    private final Outcomes outcomes;
    private final SmsOptOuts optOuts;
    private final Trail trail;
    private final Transactions transactions;

    TwilioRoutes(
            TwilioSettings account,
            Settings settings,
            Participants participants,
            DeliveryLog log,
            Outcomes outcomes,
            SmsOptOuts optOuts,
            Trail trail,
            Transactions transactions) {
        this.account = account;
        this.settings = settings;
        this.participants = participants;
        this.log = log;
        this.outcomes = outcomes;
        this.optOuts = optOuts;
        this.trail = trail;
        this.transactions = transactions;
    }

    /** The address holds our own id, since a report can arrive before Twilio has told us its id for the message. */
    @Anonymous
    @PostMapping("/api/twilio/messages/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void report(@PathVariable UUID id, HttpServletRequest request) {
        requireSignature(request, "/api/twilio/messages/" + id);
        UUID participantId =
                log.find(id).orElseThrow(() -> Refusal.notFound("message")).participantId();
        String status = field(request, "MessageStatus");
        participants.whileLocked(participantId, () -> {
            Message message = log.get(id);
            if (message.status() == MessageStatus.DELIVERED) {
                return;
            }
            if (status.equals("delivered") || status.equals("read")) {
                outcomes.delivered(message);
            } else if (Set.of("undelivered", "failed").contains(status) && message.status() != MessageStatus.FAILED) {
                outcomes.undeliverable(message, Twilio.undeliverable(field(request, "ErrorCode")));
            }
        });
    }

    /** Acts on STOP and START. Other replies are neither kept nor shown to anyone. */
    @Anonymous
    @PostMapping("/api/twilio/replies")
    ResponseEntity<String> reply(HttpServletRequest request) {
        requireSignature(request, "/api/twilio/replies");
        // With Advanced Opt-Out, Twilio names what a keyword in another language meant.
        String meant = field(request, "OptOutType");
        String word = (meant.isEmpty() ? field(request, "Body") : meant).strip().toUpperCase(Locale.ROOT);
        String digest = optOuts.digest(field(request, "From"));
        transactions.run(() -> {
            if (STOP.contains(word) && optOuts.add(digest)) {
                audit(digest, "sms.stopped", " replied STOP to text messages");
            } else if (START.contains(word) && optOuts.remove(digest)) {
                audit(digest, "sms.resumed", " replied START to text messages");
            }
        });
        return ResponseEntity.ok().contentType(MediaType.TEXT_XML).body("<Response/>");
    }

    private void audit(String digest, String action, String what) {
        for (UUID id : log.participantsAt(digest)) {
            Participant participant = participants.get(id);
            trail.record(participant.audit(action, participant.code() + what).by(participant.actor()));
        }
    }

    private void requireSignature(HttpServletRequest request, String path) {
        String header = request.getHeader("X-Twilio-Signature");
        if (header == null
                || account.authToken().isEmpty()
                || !TwilioSignature.matches(
                        header, account.authToken(), settings.url(path), request.getParameterMap())) {
            throw Refusal.forbidden("The X-Twilio-Signature header is missing or wrong.");
        }
    }

    private static String field(HttpServletRequest request, String name) {
        return Objects.requireNonNullElse(request.getParameter(name), "");
    }
}
