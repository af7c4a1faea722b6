package org.studyloom.notification;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Trail;
import org.studyloom.notification.Message.MessageStatus;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Words;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/**
 * Records what came of a message, and tells staff where they must act. A failing service is one task for the site,
 * however many messages it holds up; a bad address is one for the participant. The caller holds the participant's lock.
 */
@Component
class Outcomes {
    /** The wait after each failed attempt. The last one repeats. */
    private static final List<Duration> BACKOFF = List.of(
            Duration.ofMinutes(1),
            Duration.ofMinutes(5),
            Duration.ofMinutes(30),
            Duration.ofHours(2),
            Duration.ofHours(6));

    private static final Duration KEEP_TRYING = Duration.ofDays(7);
    private static final int ATTEMPTS_BEFORE_TELLING_STAFF = 3;
    private static final String UNREACHABLE = "delivery:none";

    /** How long staff are not told again that someone is unreachable, once they have looked into it. */
    private static final Duration LEAVE_BE = Duration.ofDays(30);

    private final Participants participants;
    private final DeliveryLog log;
    private final SmsOptOuts optOuts;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;

    Outcomes(Participants participants, DeliveryLog log, SmsOptOuts optOuts, Tasks tasks, Trail trail, Clock clock) {
        this.participants = participants;
        this.log = log;
        this.optOuts = optOuts;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
    }

    NextStep record(Message message, Receipt receipt) {
        if (receipt.kind() == Receipt.Kind.ACCEPTED) {
            return sent(message, receipt);
        }
        if (message.status() != MessageStatus.QUEUED) {
            return NextStep.SKIPPED;
        }
        return switch (receipt.kind()) {
            case SERVICE_FAILING, DEFERRED -> retry(message, receipt);
            default -> undeliverable(message, receipt);
        };
    }

    /** Leaves alone a message that is no longer waiting. */
    NextStep skip(Message message, String why) {
        if (message.status() == MessageStatus.QUEUED) {
            log.settle(message.id(), MessageStatus.SKIPPED, why);
            trail.record(message.audit(recipient(message), "message.skipped", "not sent")
                    .reason(why));
        }
        return NextStep.SKIPPED;
    }

    /** Someone who gave no contact details at all is seen in person, which is no fault. */
    void unreachable(Message message) {
        skip(message, "No channel that the participant allows can reach them.");
        Participant participant = recipient(message);
        Contact contact = participants.contact(participant.id());
        if ((contact.email() != null || contact.phone() != null)
                && !tasks.wasResolvedSince(
                        participant.id(), UNREACHABLE, clock.instant().minus(LEAVE_BE))) {
            String title = participant.code() + " cannot be sent messages";
            String detail = "They have turned off or stopped every channel that could reach them, or SMS is not set up."
                    + " They are not being told about visits. Check their contact details and message preferences.";
            tasks.raise(Concern.about(participant, Concern.Kind.FAILED_DELIVERY, UNREACHABLE, title, detail));
        }
    }

    NextStep postpone(Message message, Instant until, String why) {
        log.postpone(message.id(), until, why);
        return NextStep.later(until);
    }

    void delivered(Message message) {
        log.settle(message.id(), MessageStatus.DELIVERED, null);
        trail.record(message.audit(recipient(message), "message.delivered", "delivered"));
        reached(message);
    }

    NextStep undeliverable(Message message, Receipt receipt) {
        Participant participant = recipient(message);
        fail(message, participant, receipt);
        if (receipt.kind() == Receipt.Kind.OPTED_OUT) {
            log.phoneDigest(message.id()).ifPresent(optOuts::add);
        }
        String title = message.channel().label() + " to " + participant.code() + " was not delivered";
        String detail = receipt.note() + " Check their contact details and message preferences, then send it again.";
        tasks.raise(Concern.about(participant, Concern.Kind.FAILED_DELIVERY, cause(message), title, detail)
                .inWindow(message.windowId()));
        return NextStep.FAILED;
    }

    private NextStep sent(Message message, Receipt receipt) {
        Participant participant = recipient(message);
        log.accepted(message.id(), clock.instant(), receipt.providerId());
        // A delivery report can overtake the reply to our request. A cancellation that did so came too late.
        if (message.status() == MessageStatus.QUEUED || message.status() == MessageStatus.SKIPPED) {
            log.settle(message.id(), MessageStatus.SENT, null);
        }
        trail.record(message.audit(participant, "message.sent", "sent").detail("attempts", message.attempts()));
        tasks.causeGoneAtSite(participant.siteId(), cause(message), "Messages are going out again.");
        tasks.causeGone(participant.id(), UNREACHABLE, "They can be reached again.");
        if (message.channel() != Channel.SMS) {
            reached(message);
        }
        return NextStep.SENT;
    }

    private NextStep retry(Message message, Receipt receipt) {
        Participant participant = recipient(message);
        Instant next = clock.instant().plus(BACKOFF.get(Math.min(message.attempts(), BACKOFF.size()) - 1));
        boolean last = !next.isBefore(message.closesAt())
                || next.isAfter(message.queuedAt().plus(KEEP_TRYING));
        if (receipt.kind() == Receipt.Kind.DEFERRED && last) {
            return undeliverable(message, receipt);
        }
        if (receipt.kind() == Receipt.Kind.SERVICE_FAILING
                && (last || message.attempts() == ATTEMPTS_BEFORE_TELLING_STAFF)) {
            tellSite(message, participant, receipt);
        }
        if (last) {
            fail(message, participant, receipt);
            return NextStep.FAILED;
        }
        if (message.attempts() == 1) {
            trail.record(
                    message.audit(participant, "message.delayed", "delayed").reason(receipt.note()));
        }
        return postpone(message, next, receipt.note());
    }

    private void tellSite(Message message, Participant participant, Receipt receipt) {
        String title = message.channel().label() + "s are not going out";
        String detail = receipt.note() + " Tell your administrator. Participants may miss visits because they were not"
                + " told. Studyloom keeps trying while their windows are open.";
        tasks.raise(Concern.atSite(
                participant.studyId(),
                participant.siteId(),
                Concern.Kind.FAILED_DELIVERY,
                cause(message),
                title,
                detail));
    }

    private void fail(Message message, Participant participant, Receipt receipt) {
        log.settle(message.id(), MessageStatus.FAILED, receipt.note());
        trail.record(message.audit(participant, "message.failed", "failed")
                .detail("attempts", message.attempts())
                .reason(receipt.note()));
    }

    private void reached(Message message) {
        tasks.causeGone(message.participantId(), cause(message), "A later message went through.");
    }

    private Participant recipient(Message message) {
        return participants.get(message.participantId());
    }

    private static String cause(Message message) {
        return "delivery:" + Words.of(message.channel());
    }
}
