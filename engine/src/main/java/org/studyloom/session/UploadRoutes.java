package org.studyloom.session;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.ForParticipant;
import org.studyloom.calendar.Calendar;
import org.studyloom.link.DeliversData;
import org.studyloom.link.SignIn;
import org.studyloom.participant.Participants;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Refusal;

/** Where a device delivers what it captured. Each request may be repeated, and no reply tells more than it sent. */
@RestController
@ForParticipant
class UploadRoutes {
    private final Starts starts;
    private final EventUploads uploads;
    private final Endings endings;
    private final Calendar calendar;
    private final MovableClock clock;
    private final Holds holds;
    private final Participants participants;

    /** Names what is now stored, so that a device can tell this reply from a captive portal's. */
    record Receipt(UUID id) {}

    record Decline(Instant declinedAt, @Nullable DeviceClock clock) {}

    UploadRoutes(
            Starts starts,
            EventUploads uploads,
            Endings endings,
            Calendar calendar,
            MovableClock clock,
            Holds holds,
            Participants participants) {
        this.starts = starts;
        this.uploads = uploads;
        this.endings = endings;
        this.calendar = calendar;
        this.clock = clock;
        this.holds = holds;
        this.participants = participants;
    }

    @DeliversData
    @PostMapping("/api/sessions")
    Receipt start(@RequestAttribute(SignIn.ATTRIBUTE) SignIn sender, @RequestBody Starts.SessionStart start) {
        starts.start(sender, start);
        return new Receipt(start.id());
    }

    /** Takes the body as bytes, so that one that cannot be read can still be kept. */
    @DeliversData
    @BodyLimit(megabytes = EventBatch.MAX_MEGABYTES)
    @PostMapping("/api/sessions/{id}/events")
    EventUploads.EventReceipt events(
            @RequestAttribute(SignIn.ATTRIBUTE) SignIn sender, @PathVariable UUID id, @RequestBody byte[] body) {
        EventBatch batch;
        try {
            batch = EventBatch.parse(body);
        } catch (Refusal unreadable) {
            if (unreadable.status() != HttpStatus.UNPROCESSABLE_ENTITY) {
                throw unreadable;
            }
            String kept = uploads.keepBody(sender.participantId(), id, "The request is not a list of events.", body);
            String detail = unreadable.getMessage() + " The request was kept for review as " + kept + ".";
            throw new Refusal(unreadable.status(), detail, unreadable.findings());
        }
        return uploads.append(sender, id, batch);
    }

    @DeliversData
    @PostMapping("/api/sessions/{id}/complete")
    Receipt complete(
            @RequestAttribute(SignIn.ATTRIBUTE) SignIn sender,
            @PathVariable UUID id,
            @RequestBody Endings.SessionEnding ending) {
        endings.end(sender, id, ending);
        return new Receipt(id);
    }

    /** A revoked device may be in other hands, and a decline holds no data, so its word is not taken. */
    @DeliversData
    @PostMapping("/api/participants/self/windows/{id}/decline")
    Receipt decline(
            @RequestAttribute(SignIn.ATTRIBUTE) SignIn sender, @PathVariable UUID id, @RequestBody Decline decline) {
        if (!calendar.window(id).participantId().equals(sender.participantId())) {
            throw Refusal.notFound("window");
        }
        Instant deviceTime = DeviceClock.required("declined_at", decline.declinedAt());
        if (sender.revokedAt() == null) {
            Instant at = DeviceClock.orTrusted(decline.clock())
                    .correct(deviceTime, Instant.EPOCH, clock.instant(), clock.offset())
                    .at();
            participants.whileLocked(sender.participantId(), () -> {
                if (calendar.window(id).declinedAt() == null && !holds.holdDecline(sender.participantId(), id, at)) {
                    calendar.declined(id, at);
                }
            });
        }
        return new Receipt(id);
    }
}
