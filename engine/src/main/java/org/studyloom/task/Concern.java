package org.studyloom.task;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.participant.Participant;

/**
 * Something that staff need to look at. Its texts go into the audit trail, so they identify nobody.
 *
 * @param siteId null for a concern of the whole study
 * @param participant null for a concern of the whole site
 * @param cause names what it is about; a participant or site has one open task for each cause
 */
public record Concern(
        Kind kind,
        UUID studyId,
        @Nullable UUID siteId,
        @Nullable Participant participant,
        String cause,
        String title,
        String detail,
        @Nullable UUID windowId,
        Routing routing) {

    /** Starts the cause of a protocol step that only a signature ends. The step's id follows. */
    public static final String SIGNED_STEP = "signed_step:";

    /** The routing table's first input. */
    public enum Kind {
        OVERDUE_VISIT,
        MISSED_VISIT,
        LOW_ADHERENCE,
        FAILED_DELIVERY,
        FAILED_SYNC,
        SAFETY,
        BRANCH_REVIEW,
        REJECTED_ANSWERS,
        HELD_DATA,
        DATA_QUERY,
        ANSWERED_QUERY,
        SIGNATURE,
        PROTOCOL_STEP,
        STALLED_PROCESS
    }

    /**
     * @param hoursLeft until the window closes, for the routing table
     * @param role in place of the table's
     * @param dueHours in place of the table's
     */
    public record Routing(
            @Nullable Long hoursLeft,
            @Nullable String role,
            @Nullable Integer dueHours) {
        static final Routing BY_TABLE = new Routing(null, null, null);
    }

    public static Concern about(Participant participant, Kind kind, String cause, String title, String detail) {
        return new Concern(
                kind,
                participant.studyId(),
                participant.siteId(),
                participant,
                cause,
                title,
                detail,
                null,
                Routing.BY_TABLE);
    }

    public static Concern atSite(UUID studyId, UUID siteId, Kind kind, String cause, String title, String detail) {
        return new Concern(kind, studyId, siteId, null, cause, title, detail, null, Routing.BY_TABLE);
    }

    /** Only those with a role for the whole study see it. */
    public static Concern ofStudy(UUID studyId, Kind kind, String cause, String title, String detail) {
        return new Concern(kind, studyId, null, null, cause, title, detail, null, Routing.BY_TABLE);
    }

    public Concern inWindow(@Nullable UUID window) {
        return new Concern(kind, studyId, siteId, participant, cause, title, detail, window, routing);
    }

    public Concern routed(Routing newRouting) {
        return new Concern(kind, studyId, siteId, participant, cause, title, detail, windowId, newRouting);
    }
}
