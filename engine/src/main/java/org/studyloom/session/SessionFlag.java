package org.studyloom.session;

import java.time.Instant;
import java.util.Optional;
import org.studyloom.link.SignIn;
import org.studyloom.scoring.Flag;

/** A reason to look at a session before relying on it. A flag never removes anything. */
public enum SessionFlag {
    /** Finished at or after its window's closing. */
    LATE(Effect.EXPLAINS),
    /** Another session had already completed its window. */
    DUPLICATE(Effect.EXPLAINS),
    /** Its window was not open to the participant at the time. */
    NOT_OFFERED(Effect.EXPLAINS),
    UNKNOWN_WINDOW(Effect.DISQUALIFIES),
    WRONG_BATTERY(Effect.DISQUALIFIES),
    NO_CONSENT(Effect.DISQUALIFIES),
    /** Done after staff had revoked the device's access. */
    AFTER_REVOCATION(Effect.DISQUALIFIES),
    /** It arrived for a locked record, and waits for staff to accept it or set it aside. */
    HELD(Effect.DISQUALIFIES),
    /** It was held, and staff left it out of the record. */
    SET_ASIDE(Effect.DISQUALIFIES),
    /** It counted until staff excluded it. */
    EXCLUDED(Effect.DISQUALIFIES),
    /** Done before the revocation by the device's own account, but delivered after it. */
    REVOKED_DEVICE(Effect.WARNS),
    /** A newer consent form had been published, which a device that is offline cannot know. */
    EARLIER_CONSENT(Effect.WARNS),
    CLOCK_WRONG(Effect.WARNS),
    /** Events arrived after the ending, so it was scored again. */
    LATE_EVENTS(Effect.WARNS),
    /** Something was sent that is unreadable or contradicts what is stored. */
    KEPT_FOR_REVIEW(Effect.WARNS),
    /** Staff entered a survey on the participant's behalf. */
    ENTERED_BY_STAFF(Effect.WARNS),
    /** Staff changed a survey's answers afterwards. */
    AMENDED(Effect.WARNS),
    INVALID_ANSWERS(Effect.FROM_EVENTS),
    RESUMED(Effect.FROM_EVENTS),
    /** An instrument was interrupted and begun again. */
    RESTARTED(Effect.FROM_EVENTS),
    MISSING_TRIALS(Effect.FROM_EVENTS),
    NOT_FULLSCREEN(Effect.FROM_EVENTS),
    HIDDEN_TAB(Effect.FROM_EVENTS),
    DROPPED_FRAMES(Effect.FROM_EVENTS),
    IMPLAUSIBLE_SPEED(Effect.FROM_EVENTS),
    REPLAY_MISMATCH(Effect.FROM_EVENTS),
    UNREADABLE_TRIALS(Effect.FROM_EVENTS);

    enum Effect {
        /** Says why the calendar did not count the session. */
        EXPLAINS,
        /** The session cannot count, and the calendar is not told of it. */
        DISQUALIFIES,
        WARNS,
        /** A warning that each scoring works out afresh. */
        FROM_EVENTS
    }

    private final Effect effect;

    SessionFlag(Effect effect) {
        this.effect = effect;
    }

    static SessionFlag of(Flag flag) {
        return switch (flag) {
            case HIDDEN_TAB -> HIDDEN_TAB;
            case DROPPED_FRAMES -> DROPPED_FRAMES;
            case IMPLAUSIBLE_SPEED -> IMPLAUSIBLE_SPEED;
            case REPLAY_MISMATCH -> REPLAY_MISMATCH;
            case INVALID_ANSWERS -> INVALID_ANSWERS;
            case UNREADABLE_TRIALS -> UNREADABLE_TRIALS;
        };
    }

    /** What it means that this sign-in delivered something done at that time. Mere expiry means nothing. */
    static Optional<SessionFlag> ofSender(SignIn sender, Instant doneAt) {
        return Optional.ofNullable(sender.revokedAt())
                .map(revokedAt -> doneAt.isBefore(revokedAt) ? REVOKED_DEVICE : AFTER_REVOCATION);
    }

    boolean disqualifies() {
        return effect == Effect.DISQUALIFIES;
    }

    boolean isFromEvents() {
        return effect == Effect.FROM_EVENTS;
    }
}
