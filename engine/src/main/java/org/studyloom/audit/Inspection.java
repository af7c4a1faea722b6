package org.studyloom.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The trail of one participant, or of a study apart from its participants, and what a {@link RecordCheck} finds. */
public final class Inspection {
    private final UUID studyId;
    private final @Nullable UUID participantId;
    private final List<RecordedEntry> entries;
    private final Map<String, Long> checked = new TreeMap<>();
    private final List<Fault> faults = new ArrayList<>();

    /** @param kind of record, such as {@code answers} */
    public record Fault(String kind, String id, String message) {}

    public Inspection(UUID studyId, @Nullable UUID participantId, List<RecordedEntry> entries) {
        this.studyId = studyId;
        this.participantId = participantId;
        this.entries = entries;
    }

    public UUID studyId() {
        return studyId;
    }

    /** Null when the records that belong to no participant are inspected. */
    public @Nullable UUID participantId() {
        return participantId;
    }

    /** Those with any of the actions, oldest first. */
    List<RecordedEntry> entries(String... actions) {
        List<String> wanted = List.of(actions);
        return entries.stream().filter(entry -> wanted.contains(entry.action())).toList();
    }

    /** The last entry with any of the actions about each record, by its id, in a map that the caller may change. */
    public Map<String, RecordedEntry> latestBySubject(String... actions) {
        Map<String, RecordedEntry> byId = new LinkedHashMap<>();
        for (RecordedEntry entry : entries(actions)) {
            RecordedEntry.Subject subject = entry.subject();
            if (subject != null) {
                byId.put(subject.id(), entry);
            }
        }
        return byId;
    }

    /** The entries about records of a type, oldest first, by the record's id. */
    public Map<String, List<RecordedEntry>> bySubject(String type) {
        Map<String, List<RecordedEntry>> byId = new LinkedHashMap<>();
        for (RecordedEntry entry : entries) {
            RecordedEntry.Subject subject = entry.subject();
            if (subject != null && subject.type().equals(type)) {
                byId.computeIfAbsent(subject.id(), id -> new ArrayList<>()).add(entry);
            }
        }
        return byId;
    }

    /** Counts one record as compared, whatever came of it. */
    public void checked(String kind) {
        checked(kind, 1);
    }

    public void checked(String kind, long count) {
        checked.merge(kind, count, Long::sum);
    }

    /** @param message a sentence for a monitor, which names the record in words */
    public void fault(String kind, Object id, String message) {
        faults.add(new Fault(kind, id.toString(), message));
    }

    public Map<String, Long> counts() {
        return Map.copyOf(checked);
    }

    public List<Fault> faults() {
        return List.copyOf(faults);
    }
}
