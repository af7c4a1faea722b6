package org.studyloom.export;

import io.swagger.v3.oas.annotations.Parameter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.platform.Words;
import org.studyloom.session.SessionEvents;
import org.studyloom.session.SessionFilter;

@RestController
@Requires(Permission.EXPORT)
class ExportRoutes {
    private final Downloads downloads;
    private final Extracts extracts;
    private final SessionEvents events;
    private final CohortTables cohort;
    private final AuditTable audit;
    private final Access access;

    enum Rows {
        SESSIONS,
        SCORES,
        SCORES_WIDE,
        ITEMS,
        TRIALS
    }

    /**
     * What there is to export.
     *
     * @param sessions how many match the filter; the visits and instruments are those of all the caller's sessions
     */
    record Contents(long sessions, List<Option> visits, List<Option> instruments, boolean instrumentsWithheld) {}

    record Option(String code, String name) {}

    /** Query parameters that say how a table is written: as plain CSV, unless they say otherwise. */
    record Shape(
            @Nullable Format format,

            @BindParam("decimal_comma") @Parameter(name = "decimal_comma") @Nullable
            Boolean decimalComma) {
        private Format chosen() {
            return format == null ? Format.CSV : format;
        }

        private void write(String name, Dataset<?> table, OutputStream out) throws IOException {
            chosen().write(name, table, Boolean.TRUE.equals(decimalComma), out);
        }
    }

    ExportRoutes(
            Downloads downloads,
            Extracts extracts,
            SessionEvents events,
            CohortTables cohort,
            AuditTable audit,
            Access access) {
        this.downloads = downloads;
        this.extracts = extracts;
        this.events = events;
        this.cohort = cohort;
        this.audit = audit;
        this.access = access;
    }

    @GetMapping("/api/exports/study/{studyId}")
    void export(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "sessions") Rows rows,
            @RequestParam(required = false) @Nullable String instrument,
            @ParameterObject SessionFilter filter,
            @ParameterObject Shape shape,
            HttpServletResponse response)
            throws IOException {
        Selection selection =
                downloads.select(studyId, rows == Rows.SCORES_WIDE ? filter.counting() : filter, instrument);
        Extract extract = extracts.of(selection);
        Dataset<?> table = switch (rows) {
            case SESSIONS -> SessionsTable.of(extract);
            case SCORES -> ScoresTable.of(extract);
            case SCORES_WIDE -> WideScoresTable.of(extract);
            case ITEMS -> ItemsTable.of(extract);
            case TRIALS -> TrialsTable.of(extract, events);
        };
        shape.write(Words.of(rows), table, downloads.begin(selection, Words.of(rows), shape.chosen().type, response));
    }

    @GetMapping("/api/exports/study/{studyId}/contents")
    Contents exportContents(@PathVariable UUID studyId, @ParameterObject SessionFilter filter) {
        Selection all = downloads.select(studyId, SessionFilter.NONE, null);
        Extract extract = extracts.of(all);
        // The filter goes by key, so a choice names every instrument that has run under it.
        Map<String, Map<String, String>> titles = new TreeMap<>();
        extract.batteryVersions().stream()
                .flatMap(version -> extract.forms(version).stream())
                .forEach(form -> titles.computeIfAbsent(form.key(), key -> new TreeMap<>())
                        .put(form.name(), form.title()));
        return new Contents(
                extracts.of(downloads.select(studyId, filter, null)).count(),
                extract.visits().stream()
                        .map(visit -> new Option(visit.code(), visit.name()))
                        .toList(),
                titles.entrySet().stream()
                        .map(key -> new Option(
                                key.getKey(), String.join(" / ", key.getValue().values())))
                        .toList(),
                !all.allowed().isAll());
    }

    @GetMapping("/api/exports/study/{studyId}/participants")
    void exportParticipants(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "participants") CohortTables.Rows rows,
            @ParameterObject CohortTables.Filter filter,
            @ParameterObject Shape shape,
            HttpServletResponse response)
            throws IOException {
        Scope scope = access.scope(Permission.EXPORT, studyId).narrowedTo(filter.site());
        String name = Words.of(rows);
        shape.write(
                name,
                cohort.of(rows, scope, filter),
                downloads.begin(scope, filter, name, shape.chosen().type, response));
    }

    /** It needs both the right to export and the right to search the trail, and covers the sites that have both. */
    @GetMapping("/api/exports/study/{studyId}/audit")
    void exportTrailTable(
            @PathVariable UUID studyId,
            @ParameterObject AuditTable.Filter filter,
            @ParameterObject Shape shape,
            HttpServletResponse response)
            throws IOException {
        Scope scope = audit.scope(studyId).narrowedTo(filter.site());
        Dataset<?> table = audit.of(scope, filter);
        shape.write("audit", table, downloads.begin(scope, filter, "audit", shape.chosen().type, response));
    }
}
