package org.studyloom.notification;

import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.studyloom.notification.Message.MessageStatus;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Outage;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Makes one attempt at a message: a transaction to decide, the network call with none open, and one to record. */
@Service
public class Deliveries {
    private static final Logger LOG = LoggerFactory.getLogger(Deliveries.class);

    private final Participants participants;
    private final Studies studies;
    private final DeliveryLog log;
    private final Reach reach;
    private final Outcomes outcomes;
    private final Composer composer;
    private final Mail mail;
    private final Twilio twilio;
    private final SmsOptOuts optOuts;
    private final Push push;
    private final Clock clock;

    Deliveries(
            Participants participants,
            Studies studies,
            DeliveryLog log,
            Reach reach,
            Outcomes outcomes,
            Composer composer,
            Mail mail,
            Twilio twilio,
            SmsOptOuts optOuts,
            Push push,
            Clock clock) {
        this.participants = participants;
        this.studies = studies;
        this.log = log;
        this.reach = reach;
        this.outcomes = outcomes;
        this.composer = composer;
        this.mail = mail;
        this.twilio = twilio;
        this.optOuts = optOuts;
        this.push = push;
        this.clock = clock;
    }

    /**
     * If the engine dies after a service has accepted the message and before that is recorded, it is sent again.
     *
     * @param moveOn runs in the transaction that records the result
     */
    public void attempt(UUID messageId, Consumer<NextStep> moveOn) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            throw new IllegalStateException("A message must not be sent while a transaction is open");
        }
        UUID participantId = log.get(messageId).participantId();
        boolean due = participants.locked(participantId, () -> {
            Optional<NextStep> instead = insteadOfSending(log.get(messageId), participants.get(participantId));
            instead.ifPresentOrElse(moveOn, () -> log.attempting(messageId, phoneDigest(log.get(messageId))));
            return instead.isEmpty();
        });
        if (due) {
            Receipt receipt = send(log.get(messageId));
            Outage.outlast(() -> participants.whileLocked(
                    participantId, () -> moveOn.accept(outcomes.record(log.get(messageId), receipt))));
        }
    }

    private Optional<NextStep> insteadOfSending(Message message, Participant participant) {
        Instant now = clock.instant();
        if (message.status() != MessageStatus.QUEUED) {
            return Optional.of(NextStep.SKIPPED);
        }
        Optional<String> stale = staleness(message, participant, now);
        if (stale.isPresent()) {
            return Optional.of(outcomes.skip(message, stale.get()));
        }
        return reach.preferences(participant.id())
                .holdUntil(message, participant.zone(), now)
                .map(end -> end.isBefore(message.closesAt())
                        ? outcomes.postpone(message, end, "Held for quiet hours.")
                        : outcomes.skip(message, "The window closes during the participant's quiet hours."));
    }

    private Optional<String> staleness(Message message, Participant participant, Instant now) {
        if (participant.status() == Participant.Status.WITHDRAWN) {
            return Optional.of("The participant had withdrawn.");
        }
        Study.Status study = studies.get(participant.studyId()).status();
        if (study.hasEnded()) {
            return Optional.of("The study had ended.");
        }
        boolean paused = participant.status() == Participant.Status.PAUSED || study == Study.Status.PAUSED;
        if (paused && !message.urgent()) {
            return Optional.of("The participant or the study was paused.");
        }
        if (!now.isBefore(message.closesAt())) {
            return Optional.of("The window had closed.");
        }
        if (message.queuedAt().isBefore(message.opensAt()) && !now.isBefore(message.opensAt())) {
            return Optional.of("It announced a window that had opened by then.");
        }
        if (!reach.allows(participant.id(), message.channel())) {
            return Optional.of("The participant could no longer be reached this way.");
        }
        return Optional.empty();
    }

    private @Nullable String phoneDigest(Message message) {
        String phone = message.channel() == Channel.SMS
                ? participants.contact(message.participantId()).phone()
                : null;
        return phone == null ? null : optOuts.digest(phone);
    }

    private Receipt send(Message message) {
        try {
            Contact contact = participants.contact(message.participantId());
            Letter letter = participants.locked(message.participantId(), () -> composer.compose(message));
            return switch (message.channel()) {
                case EMAIL -> mail.send(message.id(), Objects.requireNonNull(contact.email()), letter);
                case SMS -> twilio.send(message, Objects.requireNonNull(contact.phone()), letter);
                case PUSH -> push.send(message, letter);
            };
        } catch (RuntimeException fault) {
            Outage.passOn(fault);
            LOG.error("Message {} could not be prepared", message.id(), fault);
            return Receipt.failed(
                    Receipt.Kind.SERVICE_FAILING, "Studyloom could not prepare it. The server's log has the cause.");
        }
    }
}
