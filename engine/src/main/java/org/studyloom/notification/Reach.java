package org.studyloom.notification;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participants;

/** Works out which channels can reach a participant, and which of those they want. */
@Component
class Reach {
    private final Participants participants;
    private final StoredPreferences stored;
    private final Twilio twilio;
    private final SmsOptOuts optOuts;
    private final PushSubscriptions subscriptions;

    Reach(
            Participants participants,
            StoredPreferences stored,
            Twilio twilio,
            SmsOptOuts optOuts,
            PushSubscriptions subscriptions) {
        this.participants = participants;
        this.stored = stored;
        this.twilio = twilio;
        this.optOuts = optOuts;
        this.subscriptions = subscriptions;
    }

    /** Until a participant says otherwise: email, or SMS for someone who gave only a number. */
    Preferences preferences(UUID participantId) {
        return stored.find(participantId).orElseGet(() -> {
            Contact contact = participants.contact(participantId);
            return new Preferences(true, contact.email() == null && contact.phone() != null, false, null, null);
        });
    }

    List<Channel> available(UUID participantId) {
        Contact contact = participants.contact(participantId);
        return Arrays.stream(Channel.values())
                .filter(channel -> reaches(channel, participantId, contact))
                .toList();
    }

    /** Whether the channel works for the participant and they have not turned it off. */
    boolean allows(UUID participantId, Channel channel) {
        Optional<Preferences> stated = stored.find(participantId);
        return (stated.isEmpty() || stated.get().wants(channel))
                && reaches(channel, participantId, participants.contact(participantId));
    }

    /** The channel that the schedule names if that is allowed, and otherwise all that the participant prefers. */
    List<Channel> channelsFor(UUID participantId, @Nullable Channel named) {
        if (named != null && allows(participantId, named)) {
            return List.of(named);
        }
        Preferences preferences = preferences(participantId);
        return available(participantId).stream().filter(preferences::wants).toList();
    }

    private boolean reaches(Channel channel, UUID participantId, Contact contact) {
        String phone = contact.phone();
        return switch (channel) {
            case EMAIL -> contact.email() != null;
            case SMS -> twilio.isConfigured() && phone != null && !optOuts.includes(phone);
            case PUSH -> !subscriptions.of(participantId).isEmpty();
        };
    }
}
