package org.studyloom.notification;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Studies;

/** Queues messages in the caller's transaction. They are sent after it commits, and never if it rolls back. */
@Service
public class Notifications {
    private static final Duration INVITATION_LIFE = Duration.ofDays(7);

    private final Participants participants;
    private final Studies studies;
    private final Reach reach;
    private final DeliveryLog log;
    private final Outcomes outcomes;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Notifications(
            Participants participants,
            Studies studies,
            Reach reach,
            DeliveryLog log,
            Outcomes outcomes,
            Trail trail,
            ApplicationEventPublisher events,
            Clock clock) {
        this.participants = participants;
        this.studies = studies;
        this.reach = reach;
        this.log = log;
        this.outcomes = outcomes;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
    }

    /** A participant who cannot be reached gets a line in the delivery log that says so, and staff a task. */
    public void queue(Notice notice) {
        participants.whileLocked(notice.participantId(), () -> queue(notice, false));
    }

    /** For a message that staff ask for: it ignores quiet hours, and is refused if it could go nowhere. */
    public void sendNow(Notice notice) {
        participants.whileLocked(notice.participantId(), () -> queue(notice, true));
    }

    /** Drops the window's messages that have not gone out yet. */
    public void cancelFor(UUID windowId) {
        for (Message message : log.waitingFor(windowId)) {
            participants.whileLocked(
                    message.participantId(), () -> outcomes.skip(log.get(message.id()), "It was no longer needed."));
        }
    }

    /** Sends the participant their link, apart from any visit. */
    void invite(Participant participant) {
        Instant now = clock.instant();
        String key = "invitation:" + UUID.randomUUID();
        String study = studies.get(participant.studyId()).name();
        sendNow(new Notice(
                participant.id(), null, key, Templates.INVITATION, null, study, now, now.plus(INVITATION_LIFE)));
    }

    private void queue(Notice notice, boolean urgent) {
        DeliveryLog.Earlier earlier = log.earlier(notice);
        if (earlier.repeated()) {
            return;
        }
        Participant participant = participants.get(notice.participantId());
        List<Channel> channels = reach.channelsFor(participant.id(), notice.channel());
        if (urgent) {
            refuseIfPointless(participant, channels);
        }
        if (channels.isEmpty()) {
            UUID id = log.add(participant, notice, Channel.EMAIL, false, clock.instant());
            outcomes.unreachable(log.get(id));
        }
        for (Channel channel : channels) {
            if (earlier.waiting()) {
                replaceWaiting(notice, channel);
            }
            UUID id = log.add(participant, notice, channel, urgent, clock.instant());
            if (urgent) {
                trail.record(log.get(id).audit(participant, "message.requested", "requested"));
            }
            events.publishEvent(new MessageQueued(id, channel));
        }
    }

    /** After an outage a participant should get the latest word about a window, not all that piled up. */
    private void replaceWaiting(Notice notice, Channel channel) {
        UUID windowId = notice.windowId();
        if (windowId != null) {
            log.waitingFor(windowId).stream()
                    .filter(older -> older.channel() == channel)
                    .forEach(older -> outcomes.skip(older, "A newer message took its place."));
        }
    }

    private static void refuseIfPointless(Participant participant, List<Channel> channels) {
        if (participant.status() == Participant.Status.WITHDRAWN) {
            throw Refusal.conflict(participant.code() + " has withdrawn, and gets no more messages.");
        }
        if (channels.isEmpty()) {
            throw Refusal.conflict(participant.code() + " cannot be reached. Add an email address or a phone number,"
                    + " or turn a channel on in their message preferences.");
        }
    }
}
