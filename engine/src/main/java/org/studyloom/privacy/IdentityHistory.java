package org.studyloom.privacy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Identities;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.RecordedEntry.Change;
import org.studyloom.audit.Trail;

/** A participant's trail with the values put back that it holds only as digests. Callers record who looked. */
@Component
class IdentityHistory {
    private static final Set<String> CONTACT_ACTIONS = Set.of("participant.enrolled", "participant.contact_changed");

    private final Trail trail;
    private final Identities identities;

    record ContactRevision(
            Instant at,
            String by,
            String field,
            @Nullable String before,
            @Nullable String after,
            @Nullable String reason) {}

    IdentityHistory(Trail trail, Identities identities) {
        this.trail = trail;
        this.identities = identities;
    }

    /** Oldest first. */
    List<RecordedEntry> revealed(UUID participantId) {
        return reveal(participantId, entry -> true);
    }

    List<ContactRevision> ofContact(UUID participantId) {
        return reveal(participantId, entry -> CONTACT_ACTIONS.contains(entry.action())).stream()
                .flatMap(entry -> entry.changes().stream()
                        .map(change -> new ContactRevision(
                                entry.at(),
                                entry.actor().name(),
                                change.field(),
                                change.before().textValue(),
                                change.after().textValue(),
                                entry.reason())))
                .toList();
    }

    private List<RecordedEntry> reveal(UUID participantId, Predicate<RecordedEntry> wanted) {
        UnaryOperator<JsonNode> value = identities.revealer(participantId);
        return trail.about(participantId).stream()
                .filter(wanted)
                .map(entry -> entry.with(entry.changes().stream()
                        .map(change ->
                                new Change(change.field(), value.apply(change.before()), value.apply(change.after())))
                        .toList()))
                .toList();
    }
}
