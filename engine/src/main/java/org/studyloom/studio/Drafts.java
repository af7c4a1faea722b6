package org.studyloom.studio;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.ClusterLock;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** A study's unpublished work. Each change names the revision that it was made to, and is refused if that is gone. */
@Service
class Drafts {
    static final int MAX_MEGABYTES = 2;
    private static final int MAX_NAME_LENGTH = 200;
    private static final String ONE = " where study_id = ? and kind = ? and code = ?";

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Clock clock;

    /** @param basedOn the number of the version that was the latest when the draft was begun, or 0 */
    record DraftHead(
            Design.Kind kind, String code, String name, int basedOn, UUID revision, String savedBy, Instant savedAt) {}

    /** @param content BPMN, DMN or JSON, which need not be valid yet */
    record Draft(DraftHead head, String content) {}

    /** @param revision the one that this replaces, or null to begin a draft */
    record DraftForm(
            String name,
            String content,
            int basedOn,
            @Nullable UUID revision) {}

    Drafts(JdbcClient jdbc, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.clock = clock;
    }

    List<DraftHead> all(UUID studyId) {
        return jdbc.sql("""
                        select kind, code, name, based_on, revision, saved_by, saved_at
                        from design_draft where study_id = ? order by kind, code""").param(studyId).query((row, index) -> head(row)).list();
    }

    Optional<Draft> find(Design design) {
        return jdbc.sql("select * from design_draft" + ONE)
                .params(key(design))
                .query((row, index) -> new Draft(head(row), row.getString("content")))
                .optional();
    }

    @Transactional
    DraftHead save(Design design, DraftForm form) {
        String name = Refusal.requiredText("name", form.name(), MAX_NAME_LENGTH);
        String content = Refusal.required("content", form.content());
        if (content.getBytes(StandardCharsets.UTF_8).length > MAX_MEGABYTES << 20) {
            throw Refusal.tooLarge("A draft may be up to " + MAX_MEGABYTES + " MB. The last one saved is kept.");
        }
        if (content.indexOf('\0') >= 0) {
            throw Refusal.invalid("content", "Remove the NUL character from the draft.");
        }
        boolean begins = claim(design, form.revision()).isEmpty();
        jdbc.sql("""
                        insert into design_draft values (?, ?, ?, ?, ?, ?, ?, ?, ?)
                        on conflict (study_id, kind, code) do update
                        set (name, content, based_on, revision, saved_by, saved_at) = (excluded.name, excluded.content,
                            excluded.based_on, excluded.revision, excluded.saved_by, excluded.saved_at)""")
                .params(key(design))
                .params(name, content, form.basedOn(), UUID.randomUUID())
                .params(Actor.current().name(), Sql.time(clock.instant()))
                .update();
        if (begins) {
            audit("draft.begun", "begun", design);
        }
        return find(design).orElseThrow().head();
    }

    @Transactional
    void discard(Design design, UUID revision) {
        take(design, revision);
        audit("draft.discarded", "discarded", design);
    }

    /** Removes that revision and gives it back. The caller's transaction keeps the draft by failing. */
    Draft take(Design design, UUID revision) {
        Draft draft = claim(design, revision).orElseThrow();
        jdbc.sql("delete from design_draft" + ONE).params(key(design)).update();
        return draft;
    }

    /** Makes other writers wait for this transaction. A row lock would not do, as there may be no row yet. */
    private Optional<Draft> claim(Design design, @Nullable UUID expected) {
        ClusterLock.takeTurn(jdbc, "draft " + design);
        Optional<Draft> stored = find(design);
        if (!Objects.equals(
                expected, stored.map(draft -> draft.head().revision()).orElse(null))) {
            throw Refusal.conflict(stored.map(draft -> draft.head().savedBy() + " has saved changes to this draft.")
                    .orElse("This draft has been published or discarded elsewhere."));
        }
        return stored;
    }

    private void audit(String action, String verb, Design design) {
        trail.record(AuditEntry.of(action, "Draft of " + design.inWords() + " " + verb)
                .study(design.studyId())
                .subject("draft", Words.of(design.kind()) + "/" + design.code()));
    }

    private static List<Object> key(Design design) {
        return List.of(design.studyId(), Words.of(design.kind()), design.code());
    }

    private static DraftHead head(ResultSet row) throws SQLException {
        return new DraftHead(
                Sql.word(row, "kind", Design.Kind.class),
                row.getString("code"),
                row.getString("name"),
                row.getInt("based_on"),
                Sql.id(row, "revision"),
                row.getString("saved_by"),
                Sql.instant(row, "saved_at"));
    }
}
