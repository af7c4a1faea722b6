package org.studyloom.rehearsal;

import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.studyloom.session.ScoreLookup;

/** The virtual participants' scores. A window's id stands for the session that completed it. */
final class DrawnScores implements ScoreLookup {
    private final Map<UUID, Map<String, Map<String, Map<String, Double>>>> byVisit = new ConcurrentHashMap<>();
    private final Map<UUID, Map<String, Map<String, Double>>> bySession = new ConcurrentHashMap<>();

    void put(UUID participantId, UUID windowId, String visit, Map<String, Map<String, Double>> scores) {
        byVisit.computeIfAbsent(participantId, id -> new TreeMap<>()).put(visit, scores);
        if (!scores.isEmpty()) {
            bySession.put(windowId, scores);
        }
    }

    @Override
    public Map<String, Map<String, Map<String, Double>>> byVisit(UUID participantId) {
        return byVisit.getOrDefault(participantId, Map.of());
    }

    @Override
    public Map<String, Map<String, Double>> of(UUID sessionId) {
        return bySession.getOrDefault(sessionId, Map.of());
    }
}
