package org.studyloom.redcap;

import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.studyloom.redcap.mapping.Mapping;
import org.studyloom.session.ScoredSession;

/** A study's mapping. */
record StoredMapping(UUID id, UUID studyId, Mapping mapping, Instant updatedAt, String updatedBy) {
    boolean active() {
        return !Boolean.FALSE.equals(mapping.isActive());
    }

    /** Whether the session is of its battery, visits and sites. */
    boolean covers(ScoredSession scored) {
        return covers(mapping, scored);
    }

    static boolean covers(Mapping mapping, ScoredSession scored) {
        return Objects.equals(mapping.battery(), scored.batteryCode())
                && mapping.covers(scored.siteCode())
                && (mapping.visits().isEmpty()
                        || mapping.visits()
                                .contains(Objects.toString(scored.session().visitCode(), "")));
    }
}
