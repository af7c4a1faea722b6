package org.studyloom.monitoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.SealedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.search.AuditDocument;
import org.studyloom.search.AuditIndex;
import org.studyloom.search.AuditIndex.Mark;

/** Keeps the search index equal to the sealed trail. It holds no state, so any number of nodes may run it. */
@Component
class Indexer {
    private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);
    private static final int BATCH = 1000;

    private final Trail trail;
    private final AuditIndex index;

    Indexer(Trail trail, AuditIndex index) {
        this.trail = trail;
        this.index = index;
    }

    /** Indexes all that is sealed and missing, whether it is new, was missed in an outage or was lost with the index. */
    void catchUp() {
        index.createIfMissing();
        List<SealedEntry> batch = trail.sealedAfter(resumePoint(), BATCH);
        while (!batch.isEmpty()) {
            List<Long> rejected =
                    index.add(batch.stream().map(Indexer::document).toList());
            if (!rejected.isEmpty()) {
                LOG.warn("The search index rejected the entries {}. They are listed, but not found by text", rejected);
            }
            batch = trail.sealedAfter(batch.get(batch.size() - 1).seq(), BATCH);
        }
    }

    /** How many entries of the whole trail cannot be found yet. */
    long lag() {
        long indexed = index.completeThrough().map(Mark::seq).orElse(0L);
        return Math.max(0, trail.length() - indexed);
    }

    private long resumePoint() {
        Optional<Mark> last = index.completeThrough();
        if (last.isEmpty()) {
            return 0;
        }
        Mark mark = last.get();
        if (trail.sealedAt(List.of(mark.seq())).stream()
                .anyMatch(stored -> stored.hash().equals(mark.hash()))) {
            return mark.seq();
        }
        LOG.warn("The search index holds entry {}, which this database does not. Rebuilding the index", mark.seq());
        index.drop();
        index.createIfMissing();
        return 0;
    }

    private static AuditDocument document(SealedEntry sealed) {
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
                Objects.toString(entry.siteId(), null),
                Objects.toString(entry.participantId(), null),
                entry.action(),
                entry.actor().name(),
                entry.summary(),
                words);
    }

    private static void collect(JsonNode value, List<String> words) {
        if (value.isContainerNode()) {
            value.forEach(part -> collect(part, words));
        } else if (!value.isNull()) {
            words.add(value.asText());
        }
    }
}
