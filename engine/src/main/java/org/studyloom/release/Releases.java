package org.studyloom.release;

import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.release.Release.Deprecation;

/** Notes and deprecations, by the id of the version that they are about. Callers write the audit entries. */
@Service
public class Releases {
    /** For a version that was published as a file, without a note. */
    private static final Note UNSAID = new Note(ChangeSize.MINOR, "");

    private final JdbcClient jdbc;
    private final Clock clock;

    public record Note(ChangeSize change, String notes) {}

    Releases(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Must commit together with the version, or its label would change after it was seen. */
    public void note(UUID versionId, ChangeSize change, String notes) {
        jdbc.sql("insert into release_note values (?, ?, ?)")
                .params(versionId, Words.of(change), notes)
                .update();
    }

    public void deprecate(UUID versionId, String reason) {
        int added = jdbc.sql("insert into release_deprecation values (?, ?, ?, ?) on conflict do nothing")
                .params(versionId, reason, Actor.current().name(), Sql.time(clock.instant()))
                .update();
        if (added == 0) {
            throw Refusal.conflict("This version is deprecated already.");
        }
    }

    public Optional<Deprecation> deprecation(UUID versionId) {
        return jdbc.sql("select * from release_deprecation where version_id = ?")
                .param(versionId)
                .query((row, index) -> new Deprecation(
                        row.getString("reason"), row.getString("deprecated_by"), Sql.instant(row, "deprecated_at")))
                .optional();
    }

    /**
     * Newest first.
     *
     * @param editions every version of one design, since each label follows from the one before
     */
    public List<Release> of(List<Edition> editions) {
        List<Release> releases = new ArrayList<>();
        SemanticVersion label = null;
        for (Edition edition :
                editions.stream().sorted(Comparator.comparing(Edition::number)).toList()) {
            Note note = noteOn(edition.id()).orElse(UNSAID);
            label = label == null ? SemanticVersion.FIRST : label.after(note.change());
            releases.add(new Release(
                    edition.id(),
                    edition.number(),
                    label.toString(),
                    note.notes(),
                    edition.sha256(),
                    edition.publishedBy(),
                    edition.publishedAt(),
                    deprecation(edition.id()).orElse(null)));
        }
        Collections.reverse(releases);
        return releases;
    }

    /** Empty for a version that was published without one. */
    public Optional<Note> noteOn(UUID versionId) {
        return jdbc.sql("select change, notes from release_note where version_id = ?")
                .param(versionId)
                .query((row, index) -> new Note(Sql.word(row, "change", ChangeSize.class), row.getString("notes")))
                .optional();
    }
}
