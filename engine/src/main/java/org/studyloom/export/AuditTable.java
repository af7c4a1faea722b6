package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.annotations.Parameter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.access.Access;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Scope;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.SealedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** One row for each sealed entry of the trail. */
@Component
public class AuditTable {
    private static final int PAGE = 500;
    private static final String SEALED = "select s.seq from audit_seal s join audit_entry e on e.id = s.entry_id where";

    private static final List<Column<RecordedEntry>> ENTRY = List.of(
            Column.instant("at", "When it was recorded", RecordedEntry::at),
            Column.text("action", "What happened, as a code", RecordedEntry::action),
            Column.text("summary", "What happened, as a sentence", RecordedEntry::summary),
            Column.word(
                    "actor_kind",
                    "Who acted",
                    Actor.Kind.values(),
                    entry -> entry.actor().kind()),
            Column.text(
                    "actor",
                    "A staff member's name or a participant's code",
                    entry -> entry.actor().name()),
            Column.text("roles", "The roles in which they acted", entry -> String.join(", ", entry.roles())),
            Column.text("actor_id", "Their id", entry -> entry.actor().id()),
            Column.text("participant", "The code of the participant that it concerns", RecordedEntry::participantCode),
            Column.text(
                    "subject_type",
                    "The kind of record",
                    entry -> entry.subject() == null ? null : entry.subject().type()),
            Column.text(
                    "subject_id",
                    "The record's id",
                    entry -> entry.subject() == null ? null : entry.subject().id()),
            Column.of("changes", "json", "Each field with its old and new value", entry -> tree(entry.changes())),
            Column.of("details", "json", "Further facts", entry -> tree(entry.details())),
            Column.text("reason", "The reason that staff gave", RecordedEntry::reason));

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Studies studies;
    private final Access access;
    private final Downloads downloads;
    private final Clock clock;

    /**
     * @param from the first day, in UTC
     * @param to the last day
     */
    record Filter(
            @BindParam("site_id") @Parameter(name = "site_id") @Nullable
            UUID site,

            @BindParam("participant_id") @Parameter(name = "participant_id") @Nullable
            UUID participantId,

            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
            LocalDate from,

            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
            LocalDate to) {}

    AuditTable(JdbcClient jdbc, Trail trail, Studies studies, Access access, Downloads downloads, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.studies = studies;
        this.access = access;
        this.downloads = downloads;
        this.clock = clock;
    }

    /**
     * Sends entries that the caller has found and checked, as CSV, and records the export.
     *
     * @param search how they were found, for the trail
     */
    public void download(Scope scope, Object search, Stream<SealedEntry> entries, HttpServletResponse response)
            throws IOException {
        Predicate<SealedEntry> allowed = exportable(scope.studyId());
        Dataset<SealedEntry> table = new Dataset<>(columns(scope.studyId()), List.of(), rows -> {
            entries.filter(allowed).forEach(rows);
            warning().ifPresent(rows);
        });
        CsvSheet.write(table, false, downloads.begin(scope, search, "audit", Format.CSV.type, response));
    }

    /** The sites at which the caller may both export and search the trail. */
    Scope scope(UUID studyId) {
        Scope export = access.scope(Permission.EXPORT, studyId);
        Scope search = access.scope(Permission.SEARCH_TRAIL, studyId);
        if (search.isEmpty()) {
            access.require(Permission.SEARCH_TRAIL, studyId, null);
        }
        return export.allSites()
                ? search
                : new Scope(
                        studyId,
                        false,
                        export.siteIds().stream().filter(search::includes).collect(Collectors.toSet()));
    }

    /** In the order of the chain. */
    Dataset<?> of(Scope scope, Filter filter) {
        Predicate<SealedEntry> allowed = exportable(scope.studyId());
        return new Dataset<>(columns(scope.studyId()), List.of(), rows -> {
            List<Long> page = after(0, scope, filter);
            while (!page.isEmpty()) {
                trail.sealedAt(page).stream()
                        .filter(allowed)
                        .sorted(Comparator.comparingLong(SealedEntry::seq))
                        .forEach(rows);
                page = after(Collections.max(page), scope, filter);
            }
            warning().ifPresent(rows);
        });
    }

    /** A last row, with the place 0, if entries were removed from the chain. Any of them might belong in the file. */
    private Optional<SealedEntry> warning() {
        long removed = trail.removed();
        if (removed == 0) {
            return Optional.empty();
        }
        String summary = "This file may be incomplete: the trail has lost " + removed + " of its entries";
        return Optional.of(new SealedEntry(
                0,
                "",
                new RecordedEntry(
                        clock.instant(),
                        "trail.incomplete",
                        summary,
                        Actor.SYSTEM,
                        List.of(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        List.of(),
                        List.of(),
                        Map.of(),
                        null)));
    }

    /** An entry that shows an answer or a score of an instrument that the caller may not export is left out. */
    private Predicate<SealedEntry> exportable(UUID studyId) {
        InstrumentScope allowed = access.instruments(Permission.EXPORT, studyId);
        return row -> row.entry().instruments().stream().allMatch(allowed::includes);
    }

    private List<Long> after(long seq, Scope scope, Filter filter) {
        return jdbc.sql(SEALED
                        + scope.sql("e")
                        + (filter.participantId() == null ? "" : " and e.participant_id = :participant")
                        + (filter.from() == null ? "" : " and (e.at at time zone 'UTC')::date >= :from")
                        + (filter.to() == null ? "" : " and (e.at at time zone 'UTC')::date <= :to")
                        + " and s.seq > :seq order by s.seq limit " + PAGE)
                .param("participant", filter.participantId())
                .param("from", filter.from())
                .param("to", filter.to())
                .param("seq", seq)
                .query((row, number) -> row.getLong("seq"))
                .list();
    }

    private List<Column<SealedEntry>> columns(UUID studyId) {
        Map<UUID, String> sites = studies.sites(studyId).stream().collect(Collectors.toMap(Site::id, Site::code));
        List<Column<SealedEntry>> columns = new ArrayList<>();
        columns.add(Column.number("seq", "Its place in the chain, which other studies share", SealedEntry::seq));
        ENTRY.forEach(column -> columns.add(column.via(SealedEntry::entry)));
        columns.add(Column.text(
                "site",
                "The code of the site that it concerns",
                row -> sites.get(row.entry().siteId())));
        columns.add(Column.text("hash", "Its hash in the chain", SealedEntry::hash));
        return columns;
    }

    private static @Nullable JsonNode tree(Object value) {
        JsonNode tree = Json.MAPPER.valueToTree(value);
        return tree.isEmpty() ? null : tree;
    }
}
