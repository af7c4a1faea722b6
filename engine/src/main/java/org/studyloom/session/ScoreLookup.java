package org.studyloom.session;

import java.util.Map;
import java.util.UUID;

/** The scores that gateways and safety thresholds read: those of record, or in a rehearsal those that were drawn. */
public interface ScoreLookup {
    /** Visit code, then instrument key, then score name, of the participant's latest session of each visit. */
    Map<String, Map<String, Map<String, Double>>> byVisit(UUID participantId);

    /** Instrument key, then score name, of one session. */
    Map<String, Map<String, Double>> of(UUID sessionId);
}
