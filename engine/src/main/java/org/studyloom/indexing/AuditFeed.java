package org.studyloom.indexing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Identities;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.SealedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Sql;
import org.studyloom.search.AuditDocument;
import org.studyloom.search.AuditIndex;
import org.studyloom.search.AuditIndex.Mark;

/** Copies the sealed trail into an index, in its order. */
@Component
class AuditFeed {
    private static final Logger LOG = LoggerFactory.getLogger(AuditFeed.class);

    private final Trail trail;
    private final JdbcClient jdbc;

    AuditFeed(Trail trail, JdbcClient jdbc) {
        this.trail = trail;
        this.jdbc = jdbc;
    }

    /** Where the index must go on from. Empty if it holds another trail, such as the one from before a restore. */
    Optional<Long> resumePoint(AuditIndex index) {
        Optional<Mark> last = index.completeThrough();
        if (last.isEmpty()) {
            return Optional.of(0L);
        }
        if (last.get().isVacant()) {
            return Optional.of(last.get().seq()).filter(seq -> seq < trail.length());
        }
        return trail.sealedAt(List.of(last.get().seq())).stream()
                .filter(stored -> stored.hash().equals(last.get().hash()))
                .map(SealedEntry::seq)
                .findFirst();
    }

    /** Indexes one batch, and says whether more may wait. */
    boolean feed(AuditIndex index, long after) {
        List<SealedEntry> batch = trail.sealedAfter(after, Indexer.BATCH);
        if (batch.isEmpty()) {
            return false;
        }
        Map<UUID, String> codes = new HashMap<>();
        jdbc.sql("select id, code from study union all select id, code from site")
                .query(row -> {
                    codes.put(Sql.id(row, "id"), row.getString("code"));
                });
        Map<Long, AuditDocument> stored = new HashMap<>();
        batch.forEach(entry -> stored.put(entry.seq(), document(entry, codes)));
        long end = Math.min(batch.get(batch.size() - 1).seq(), after + Indexer.BATCH);
        List<Long> rejected = index.add(LongStream.rangeClosed(after + 1, end)
                .mapToObj(seq -> Objects.requireNonNullElseGet(stored.get(seq), () -> AuditDocument.vacant(seq)))
                .toList());
        if (!rejected.isEmpty()) {
            LOG.warn("The search index rejected the entries {}. They are listed, but not found by text", rejected);
        }
        return end == after + Indexer.BATCH;
    }

    /** How many entries of the whole trail cannot be found in the index yet. */
    long lag(AuditIndex index) {
        long indexed = indexedThrough(index);
        return Math.max(0, trail.length() - indexed);
    }

    long indexedThrough(AuditIndex index) {
        return index.completeThrough().map(Mark::seq).orElse(0L);
    }

    private static AuditDocument document(SealedEntry sealed, Map<UUID, String> codes) {
        RecordedEntry entry = sealed.entry();
        List<String> words = new ArrayList<>(
                List.of(entry.action(), entry.summary(), entry.actor().name()));
        Stream.of(entry.participantCode(), entry.reason())
                .filter(Objects::nonNull)
                .forEach(words::add);
        for (RecordedEntry.Change change : entry.changes()) {
            words.add(change.field());
            collect(change.before(), words);
            collect(change.after(), words);
        }
        entry.details().values().forEach(value -> collect(value, words));
        return new AuditDocument(
                sealed.seq(),
                sealed.hash(),
                entry.at().toString(),
                Objects.toString(entry.studyId(), null),
                codes.get(entry.studyId()),
                Objects.toString(entry.siteId(), null),
                codes.get(entry.siteId()),
                Objects.toString(entry.participantId(), null),
                entry.participantCode(),
                entry.action(),
                // One value for them all, or they would crowd the staff out of the list of who acted.
                entry.actor().kind() == Actor.Kind.PARTICIPANT
                        ? "Participant"
                        : entry.actor().name(),
                entry.summary(),
                entry.instruments(),
                words);
    }

    private static void collect(JsonNode value, List<String> words) {
        if (value.isContainerNode()) {
            value.forEach(part -> collect(part, words));
        } else if (!value.isNull() && !Identities.isDigest(value)) {
            words.add(value.asText());
        }
    }
}
