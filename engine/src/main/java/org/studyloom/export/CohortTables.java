package org.studyloom.export;

import io.swagger.v3.oas.annotations.Parameter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.access.Scope;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantFilter;
import org.studyloom.participant.Participants;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.WindowState;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** The tables of participants, of their adherence and of the windows behind it. None has a contact detail. */
@Component
public class CohortTables {
    private static final List<Column<Person>> WHO = List.of(
            Column.text(
                    "participant",
                    "The participant's code",
                    row -> row.participant().code()),
            Column.text("site", "The code of their site", Person::site),
            Column.text("arm", "Their arm", row -> row.participant().arm()));

    private static final List<Column<Person>> ENROLMENT = List.of(
            Column.word(
                    "status",
                    "Whether they take part",
                    Participant.Status.values(),
                    row -> row.participant().status()),
            Column.text("language", "Their language", row -> row.participant().language()),
            Column.text(
                    "timezone", "Their zone", row -> row.participant().zone().getId()),
            Column.instant(
                    "enrolled_at", "Their enrolment", row -> row.participant().enrolledAt()));

    private static final List<Column<Person>> ADHERENCE = List.of(
            Column.number(
                    "offered",
                    "Required windows that have opened; persistent ones are left out",
                    row -> row.adherence().offered()),
            Column.number(
                    "compliant",
                    "Of those, the completed ones",
                    row -> row.adherence().compliant()),
            Column.number(
                    "noncompliant",
                    "The abandoned, ignored and declined ones",
                    row -> row.adherence().noncompliant()),
            Column.number(
                    "unknown", "The ones still open", row -> row.adherence().unknown()),
            Column.number(
                    "adherence_percent",
                    "Compliant of offered, rounded down; empty if none was offered",
                    row -> row.adherence().adherencePercent()),
            Column.number(
                    "noncompliance_percent",
                    "Noncompliant of offered, rounded down",
                    row -> row.adherence().noncompliancePercent()),
            Column.bool(
                    "below_threshold",
                    "Whether they missed a window and are below the study's threshold",
                    Person::belowThreshold));

    private static final List<Column<CalendarWindow>> WINDOW = List.of(
            Column.text("window_id", "The window: one chance to do the visit", CalendarWindow::id),
            Column.text("visit", "The visit's code in the schedule", CalendarWindow::eventCode),
            Column.text("anchor", "The event that its days count from", CalendarWindow::anchor),
            Column.number("start_day", "The day of its opening, from the anchor", CalendarWindow::startDay),
            Column.number("end_day", "Its last open day", CalendarWindow::endDay),
            Column.instant("opens_at", "Its first instant", CalendarWindow::opensAt),
            Column.instant("closes_at", "The first instant after it", CalendarWindow::closesAt),
            Column.text("timezone", "The zone that it was placed in", CalendarWindow::timezone),
            Column.word("state", "Where it stands", WindowState.values(), CalendarWindow::state),
            Column.bool("required", "Adherence counts only required windows", CalendarWindow::required),
            Column.bool(
                    "persistent",
                    "It can be done again and again, and adherence leaves it out",
                    CalendarWindow::persistent),
            Column.instant("started_at", "When it was begun", CalendarWindow::startedAt),
            Column.instant("finished_at", "When it was finished", CalendarWindow::finishedAt),
            Column.instant("declined_at", "When it was declined", CalendarWindow::declinedAt));

    private final Studies studies;
    private final Participants participants;
    private final Calendar calendar;
    private final Downloads downloads;

    enum Rows {
        PARTICIPANTS,
        ADHERENCE,
        WINDOWS
    }

    /**
     * The filters of the list of participants, as {@link ParticipantFilter} has them, and that of adherence.
     */
    record Filter(
            @BindParam("site_id") @Parameter(name = "site_id") @Nullable
            UUID site,

            @Nullable String q,
            @Nullable String arm,
            Participant.@Nullable Status status,

            @BindParam("version_id") @Parameter(name = "version_id") @Nullable
            UUID versionId,

            @Nullable Boolean erased,

            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
            LocalDate from,

            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
            LocalDate to,

            @BindParam("below_threshold") @Parameter(name = "below_threshold") @Nullable
            Boolean belowThreshold) {
        static final Filter NONE = new Filter(null, null, null, null, null, null, null, null, null);

        ParticipantFilter ofList() {
            return new ParticipantFilter(site, q, arm, status, versionId, erased, from, to);
        }
    }

    private record Person(
            Participant participant,
            @Nullable String site,
            List<CalendarWindow> windows,
            Adherence adherence,
            boolean belowThreshold) {}

    private record Chance(Person person, CalendarWindow window) {}

    CohortTables(Studies studies, Participants participants, Calendar calendar, Downloads downloads) {
        this.studies = studies;
        this.participants = participants;
        this.calendar = calendar;
        this.downloads = downloads;
    }

    /**
     * Sends the windows that a list shows, as CSV, and records the export.
     *
     * @param search how they were found, for the trail
     * @param shown gives the ids of a participant's windows that match it
     */
    public void downloadWindows(
            Scope scope, Object search, Function<UUID, Set<UUID>> shown, HttpServletResponse response)
            throws IOException {
        Dataset<Chance> table = windows(rows -> {
            Function<Participant, Person> people = people(scope);
            for (Participant participant : participants.in(scope, Filter.NONE.ofList())) {
                Set<UUID> ids = shown.apply(participant.id());
                // Most searches leave most participants out, and a calendar is costly to read.
                if (!ids.isEmpty()) {
                    Person person = people.apply(participant);
                    person.windows().stream()
                            .filter(window -> ids.contains(window.id()))
                            .forEach(window -> rows.accept(new Chance(person, window)));
                }
            }
        });
        CsvSheet.write(table, false, downloads.begin(scope, search, "windows", Format.CSV.type, response));
    }

    Dataset<?> of(Rows kind, Scope scope, Filter filter) {
        if (kind == Rows.WINDOWS) {
            return windows(rows -> forEach(
                    scope,
                    filter,
                    person -> person.windows().forEach(window -> rows.accept(new Chance(person, window)))));
        }
        List<Column<Person>> columns = new ArrayList<>(WHO);
        columns.addAll(ENROLMENT);
        columns.addAll(kind == Rows.ADHERENCE ? ADHERENCE : List.of());
        return new Dataset<>(columns, List.of(), rows -> forEach(scope, filter, rows));
    }

    private static Dataset<Chance> windows(Consumer<Consumer<Chance>> rows) {
        List<Column<Chance>> columns = new ArrayList<>();
        WHO.forEach(column -> columns.add(column.via(Chance::person)));
        WINDOW.forEach(column -> columns.add(column.via(Chance::window)));
        return new Dataset<>(columns, List.of(), rows);
    }

    private void forEach(Scope scope, Filter filter, Consumer<Person> reader) {
        participants.in(scope, filter.ofList()).stream()
                .map(people(scope))
                .filter(person -> person.belowThreshold() || !Boolean.TRUE.equals(filter.belowThreshold()))
                .forEach(reader);
    }

    private Function<Participant, Person> people(Scope scope) {
        int threshold = studies.get(scope.studyId()).adherenceThresholdPercent();
        Map<UUID, String> sites =
                studies.sites(scope.studyId()).stream().collect(Collectors.toMap(Site::id, Site::code));
        return participant -> {
            List<CalendarWindow> windows = calendar.windows(participant.id());
            Adherence adherence = CalendarWindow.adherence(windows);
            return new Person(
                    participant, sites.get(participant.siteId()), windows, adherence, adherence.isBelow(threshold));
        };
    }
}
