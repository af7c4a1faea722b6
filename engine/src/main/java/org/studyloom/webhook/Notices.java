package org.studyloom.webhook;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.calendar.WindowMissed;
import org.studyloom.delivery.Outbox;
import org.studyloom.delivery.Parcel;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionScored;
import org.studyloom.session.Sessions;
import org.studyloom.signature.Meaning;
import org.studyloom.signature.RecordSignature;
import org.studyloom.signature.RecordSigned;
import org.studyloom.signature.RecordType;
import org.studyloom.study.Studies;
import org.studyloom.webhook.Webhook.WebhookEvent;

/** Queues a notice for each webhook that listens. A notice says what happened, and holds no answer, score or identity. */
@Component
class Notices {
    private final WebhookRows rows;
    private final Participants participants;
    private final Studies studies;
    private final Sessions sessions;
    private final Calendar calendar;
    private final Outbox outbox;
    private final Clock clock;

    private record Notice(
            String type,
            Instant timestamp,
            Named study,
            @Nullable Named site,
            @Nullable Named participant,
            Object data) {}

    private record Named(UUID id, String code) {}

    private record Completed(
            UUID sessionId,
            @Nullable String visit,
            @Nullable String battery,
            @Nullable Integer batteryVersion,
            Instant startedAt,
            @Nullable Instant finishedAt,
            boolean counts) {}

    private record Missed(
            UUID windowId,
            String visit,
            @Nullable Instant opensAt,
            @Nullable Instant closesAt) {}

    private record Signed(RecordType recordType, UUID recordId, String recordSha256, List<Signer> signatures) {}

    private record Signer(UUID id, String signer, Meaning meaning, Instant signedAt) {}

    Notices(
            WebhookRows rows,
            Participants participants,
            Studies studies,
            Sessions sessions,
            Calendar calendar,
            Outbox outbox,
            Clock clock) {
        this.rows = rows;
        this.participants = participants;
        this.studies = studies;
        this.sessions = sessions;
        this.calendar = calendar;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** A session is scored again after an amendment, which is no second completion. */
    @EventListener
    void on(SessionScored news) {
        Participant participant = participants.get(news.participantId());
        for (Webhook webhook : rows.listening(participant.studyId(), WebhookEvent.SESSION_COMPLETED)) {
            ScoredSession scored = sessions.get(news.sessionId());
            Session session = scored.session();
            Instant received = session.endingReceivedAt();
            if (session.status() == Session.Status.COMPLETED
                    && received != null
                    && !received.isBefore(webhook.createdAt())) {
                Completed data = new Completed(
                        session.id(),
                        session.visitCode(),
                        scored.batteryCode(),
                        scored.batteryVersion(),
                        session.startedAt(),
                        session.finishedAt(),
                        session.counts());
                queue(webhook, WebhookEvent.SESSION_COMPLETED, session.id().toString(), participant, data);
            }
        }
    }

    /** A window that is extended can be missed again. */
    @EventListener
    void on(WindowMissed news) {
        Participant participant = participants.get(news.participantId());
        for (Webhook webhook : rows.listening(participant.studyId(), WebhookEvent.VISIT_MISSED)) {
            CalendarWindow window = calendar.window(news.windowId());
            Missed data = new Missed(window.id(), window.eventCode(), window.opensAt(), window.closesAt());
            queue(webhook, WebhookEvent.VISIT_MISSED, window.id() + "/" + window.closesAt(), participant, data);
        }
    }

    @EventListener
    void on(RecordSigned news) {
        UUID participantId = news.participantId();
        for (Webhook webhook : rows.listening(news.studyId(), WebhookEvent.RECORD_SIGNED)) {
            RecordSignature first = news.signatures().get(0);
            List<Signer> signers = news.signatures().stream()
                    .map(one -> new Signer(one.id(), one.signerName(), one.meaning(), one.signedAt()))
                    .toList();
            queue(
                    webhook,
                    WebhookEvent.RECORD_SIGNED,
                    first.id().toString(),
                    participantId == null ? null : participants.get(participantId),
                    new Signed(news.recordType(), news.recordId(), first.recordSha256(), signers));
        }
    }

    /** The body of a test call. */
    String test(Webhook webhook) {
        return body("webhook.test", webhook, null, Map.of());
    }

    private void queue(
            Webhook webhook, WebhookEvent event, String key, @Nullable Participant participant, Object data) {
        outbox.queueOnce(new Parcel(
                WebhookDestination.KIND,
                webhook.id(),
                webhook.studyId(),
                participant == null ? null : participant.siteId(),
                participant == null ? null : participant.id(),
                event.type() + "/" + key,
                event.label() + " (" + webhook.name() + ")",
                body(event.type(), webhook, participant, data)));
    }

    private String body(String type, Webhook webhook, @Nullable Participant participant, Object data) {
        return Json.write(new Notice(
                type,
                clock.instant(),
                new Named(webhook.studyId(), studies.get(webhook.studyId()).code()),
                participant == null
                        ? null
                        : new Named(
                                participant.siteId(),
                                studies.site(participant.siteId()).code()),
                participant == null ? null : new Named(participant.id(), participant.code()),
                data));
    }
}
