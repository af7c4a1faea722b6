package org.studyloom.rehearsal;

import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.studyloom.session.ScoreLookup;

/** The virtual participants' scores. A participant's id also stands for their latest session. */
final class DrawnScores implements ScoreLookup {
    private final Map<UUID, Map<String, Map<String, Map<String, Double>>>> byVisit = new ConcurrentHashMap<>();
    private final Map<UUID, Map<String, Map<String, Double>>> latest = new ConcurrentHashMap<>();

    void put(UUID participantId, String visit, Map<String, Map<String, Double>> scores) {
        byVisit.computeIfAbsent(participantId, id -> new TreeMap<>()).put(visit, scores);
        latest.put(participantId, scores);
    }

    @Override
    public Map<String, Map<String, Map<String, Double>>> byVisit(UUID participantId) {
        return byVisit.getOrDefault(participantId, Map.of());
    }

    @Override
    public Map<String, Map<String, Double>> of(UUID sessionId) {
        return latest.getOrDefault(sessionId, Map.of());
    }
}
