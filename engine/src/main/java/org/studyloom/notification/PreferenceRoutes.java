package org.studyloom.notification;

import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.ForParticipant;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.link.SignIn;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/** How a participant is told about visits. They set it in their app, or staff do it for them. */
@RestController
class PreferenceRoutes {
    private final Participants participants;
    private final Reach reach;
    private final StoredPreferences stored;
    private final PushSubscriptions subscriptions;
    private final Push push;
    private final Trail trail;

    /**
     * @param chosen false until someone sets them; until then a reminder may also use the channel that it names
     * @param available the channels that can reach the participant now, wanted or not
     */
    record MessagePreferences(
            boolean email,
            boolean sms,
            boolean push,
            @Nullable String quietFrom,
            @Nullable String quietUntil,
            boolean chosen,
            List<Channel> available,
            String vapidPublicKey) {}

    /** Quiet hours are times such as {@code 21:30} in the participant's zone. Left out, there are none. */
    record PreferenceChange(
            Boolean email,
            Boolean sms,
            Boolean push,
            @Nullable String quietFrom,
            @Nullable String quietUntil) {}

    record PushEndpoint(String endpoint) {}

    PreferenceRoutes(
            Participants participants,
            Reach reach,
            StoredPreferences stored,
            PushSubscriptions subscriptions,
            Push push,
            Trail trail) {
        this.participants = participants;
        this.reach = reach;
        this.stored = stored;
        this.subscriptions = subscriptions;
        this.push = push;
        this.trail = trail;
    }

    @ForParticipant
    @GetMapping("/api/participants/self/notifications")
    MessagePreferences ownPreferences() {
        return describe(Actor.current().id());
    }

    @ForParticipant
    @PutMapping("/api/participants/self/notifications")
    MessagePreferences changeOwnPreferences(@RequestBody PreferenceChange form) {
        return change(Actor.current().id(), form);
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/notifications")
    MessagePreferences preferences(@PathVariable UUID id) {
        return describe(participants.visible(id, Permission.VIEW_PARTICIPANTS).id());
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @PutMapping("/api/participants/{id}/notifications")
    MessagePreferences changePreferences(@PathVariable UUID id, @RequestBody PreferenceChange form) {
        return change(participants.visible(id, Permission.MANAGE_PARTICIPANTS).id(), form);
    }

    /** Also turns push notifications on. */
    @ForParticipant
    @PostMapping("/api/participants/self/push-subscriptions")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void subscribe(@RequestAttribute(SignIn.ATTRIBUTE) SignIn device, @RequestBody PushSubscription subscription) {
        if (device.supervised()) {
            throw Refusal.conflict("Notifications cannot be turned on at the clinic's device.");
        }
        push.check(subscription);
        Participant participant = participants.get(Actor.current().id());
        participants.whileLocked(participant.id(), () -> {
            subscriptions.add(participant.id(), device.deviceId(), subscription);
            trail.record(
                    participant.audit("push.subscribed", participant.code() + " allowed notifications on a device"));
            save(participant, reach.preferences(participant.id()).withPush());
        });
    }

    @ForParticipant
    @DeleteMapping("/api/participants/self/push-subscriptions")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void unsubscribe(@RequestBody PushEndpoint form) {
        Participant participant = participants.get(Actor.current().id());
        participants.whileLocked(participant.id(), () -> {
            if (subscriptions.remove(participant.id(), Refusal.required("endpoint", form.endpoint()))) {
                trail.record(participant.audit(
                        "push.unsubscribed", participant.code() + " stopped notifications on a device"));
            }
        });
    }

    private MessagePreferences change(UUID id, PreferenceChange form) {
        LocalTime from = time("quiet_from", form.quietFrom());
        LocalTime until = time("quiet_until", form.quietUntil());
        if ((from == null) != (until == null)) {
            throw Refusal.invalid(from == null ? "quiet_from" : "quiet_until", "Quiet hours need a start and an end.");
        }
        if (from != null && from.equals(until)) {
            throw Refusal.invalid("quiet_until", "Quiet hours must end at another time than they start.");
        }
        Preferences wanted = new Preferences(
                Refusal.required("email", form.email()),
                Refusal.required("sms", form.sms()),
                Refusal.required("push", form.push()),
                from,
                until);
        participants.whileLocked(id, () -> save(participants.get(id), wanted));
        return describe(id);
    }

    private void save(Participant participant, Preferences after) {
        Preferences before = reach.preferences(participant.id());
        if (stored.find(participant.id()).filter(after::equals).isPresent()) {
            return;
        }
        stored.save(participant.id(), after);
        trail.record(participant
                .audit("participant.preferences_changed", "Message preferences of " + participant.code() + " set")
                .change("email", before.email(), after.email())
                .change("sms", before.sms(), after.sms())
                .change("push", before.push(), after.push())
                .change("quiet_from", text(before.quietFrom()), text(after.quietFrom()))
                .change("quiet_until", text(before.quietUntil()), text(after.quietUntil())));
    }

    private MessagePreferences describe(UUID id) {
        Preferences now = reach.preferences(id);
        return new MessagePreferences(
                now.email(),
                now.sms(),
                now.push(),
                text(now.quietFrom()),
                text(now.quietUntil()),
                stored.find(id).isPresent(),
                reach.available(id),
                push.publicKey());
    }

    private static @Nullable String text(@Nullable LocalTime time) {
        return Objects.toString(time, null);
    }

    private static @Nullable LocalTime time(String path, @Nullable String text) {
        try {
            return text == null || text.isBlank() ? null : LocalTime.parse(text).truncatedTo(ChronoUnit.MINUTES);
        } catch (DateTimeParseException e) {
            throw Refusal.invalid(path, "Give a time such as 21:30.");
        }
    }
}
