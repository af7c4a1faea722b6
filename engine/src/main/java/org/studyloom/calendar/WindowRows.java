package org.studyloom.calendar;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Marks;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Timeline.Times;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.WindowState;

/** The {@code visit_window} table. */
@Repository
class WindowRows {
    private static final List<String> COLUMNS = List.of("""
            participant_id event_code anchor occurrence slot name battery required persistent repeating start_day
            end_day opens_at opens_on closes_at timezone offer offered_at started_at finished_at declined_at
            cancelled_at timed_by_staff state live announced reminded_through reminders_sent escalated closed wake_at
            """.strip().split("\\s+"));
    private static final String SAVE = "insert into visit_window (id, " + String.join(", ", COLUMNS) + ") values (?"
            + ", ?".repeat(COLUMNS.size()) + ") on conflict (id) do update set "
            + COLUMNS.stream().map(column -> column + " = excluded." + column).collect(Collectors.joining(", "));

    private final JdbcClient jdbc;
    private final JdbcTemplate batches;

    /**
     * What a visit waits for.
     *
     * @param nextWake when the process of its next window is to start
     * @param lastClosing if none is: when the last of its scheduled windows closes, of those offered and not answered.
     *     It is a short cut for {@link Window#isSettled}, and must change with it
     */
    record Ahead(@Nullable Instant nextWake, @Nullable Instant lastClosing) {}

    WindowRows(JdbcClient jdbc, JdbcTemplate batches) {
        this.jdbc = jdbc;
        this.batches = batches;
    }

    StoredWindow get(UUID id) {
        return where("id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("window"));
    }

    List<StoredWindow> of(UUID participantId) {
        return where("participant_id = ?", participantId);
    }

    /** Those whose processes should have started, and those that no visit will ever start. */
    List<StoredWindow> toWake(UUID participantId, Instant now) {
        return where(
                "participant_id = ? and wake_at is not null and (wake_at <= ? or occurrence < 0)"
                        + " order by wake_at, event_code, anchor, occurrence, slot",
                participantId,
                Sql.time(now));
    }

    Ahead ahead(UUID participantId, String eventCode) {
        return jdbc.sql("""
                        select next_wake, case when next_wake is null then (
                            select max(closes_at) from visit_window
                            where participant_id = ? and event_code = ? and occurrence >= 0 and offer = 'offered'
                                and finished_at is null and declined_at is null) end as last_closing
                        from (select min(wake_at) as next_wake from visit_window
                              where participant_id = ? and event_code = ? and wake_at is not null) wakes
                        """)
                .params(participantId, eventCode, participantId, eventCode)
                .query((row, number) ->
                        new Ahead(Sql.instantOrNull(row, "next_wake"), Sql.instantOrNull(row, "last_closing")))
                .single();
    }

    Adherence adherence(UUID participantId) {
        return jdbc.sql("""
                        select state, count(*) as windows from visit_window
                        where participant_id = ? and required and not persistent
                            and state not in ('not_applicable', 'not_yet_available') group by state
                        """).param(participantId).query(rows -> {
            Adherence sum = Adherence.NONE;
            while (rows.next()) {
                sum = sum.plus(Sql.word(rows, "state", WindowState.class), rows.getLong("windows"));
            }
            return sum;
        });
    }

    void keepFormerTimes(StoredWindow row, Instant replacedAt) {
        Window window = row.window();
        Span span = window.times();
        jdbc.sql("insert into former_times values (?, ?, ?, ?, ?, ?, ?)")
                .params(
                        row.id(),
                        window.startDay(),
                        window.endDay(),
                        Sql.time(span.opensAt()),
                        Sql.time(span.closesAt()),
                        span.zone().getId(),
                        Sql.time(replacedAt))
                .update();
    }

    /** The times that the window had at that instant, if it has moved since. */
    Optional<Times> formerTimes(UUID id, Instant at) {
        return jdbc.sql(
                        "select * from former_times where window_id = ? and replaced_at > ? order by replaced_at limit 1")
                .params(id, Sql.time(at))
                .query((row, number) -> new Times(row.getInt("start_day"), row.getInt("end_day"), span(row)))
                .optional();
    }

    private static Span span(ResultSet row) throws SQLException {
        return new Span(
                Sql.instant(row, "opens_at"), Sql.instant(row, "closes_at"), ZoneId.of(row.getString("timezone")));
    }

    void save(List<StoredWindow> rows) {
        if (!rows.isEmpty()) {
            batches.batchUpdate(SAVE, rows.stream().map(WindowRows::values).toList());
        }
    }

    /** For a window of which only the state and the chase have changed. */
    void saveProgress(StoredWindow row) {
        Chase chase = row.chase();
        batches.update(
                """
                update visit_window set (state, live, announced, reminded_through, reminders_sent, escalated, closed, wake_at)
                    = (?, ?, ?, ?, ?, ?, ?, ?) where id = ?
                """,
                Words.of(row.state()),
                chase.live(),
                chase.announced(),
                Sql.time(chase.remindedThrough()),
                chase.remindersSent().toArray(String[]::new),
                chase.escalated(),
                chase.closed(),
                Sql.time(row.wakeAt()),
                row.id());
    }

    private List<StoredWindow> where(String condition, @Nullable Object... parameters) {
        return jdbc.sql("select * from visit_window where " + condition)
                .params(Arrays.asList(parameters))
                .query(WindowRows::read)
                .list();
    }

    private static Object[] values(StoredWindow row) {
        Window window = row.window();
        Span span = window.span();
        Marks marks = window.marks();
        Chase chase = row.chase();
        return new Object[] {
            row.id(),
            row.participantId(),
            window.key().eventCode(),
            window.key().anchor(),
            window.key().occurrence(),
            window.key().slot(),
            window.terms().name(),
            window.terms().battery(),
            window.terms().required(),
            window.terms().persistent(),
            window.terms().repeating(),
            window.startDay(),
            window.endDay(),
            span == null ? null : Sql.time(span.opensAt()),
            span == null ? null : LocalDate.ofInstant(span.opensAt(), span.zone()),
            span == null ? null : Sql.time(span.closesAt()),
            span == null ? null : span.zone().getId(),
            Words.of(window.offer()),
            Sql.time(window.offeredAt()),
            Sql.time(marks.startedAt()),
            Sql.time(marks.finishedAt()),
            Sql.time(marks.declinedAt()),
            Sql.time(marks.cancelledAt()),
            marks.timedByStaff(),
            Words.of(row.state()),
            chase.live(),
            chase.announced(),
            Sql.time(chase.remindedThrough()),
            chase.remindersSent().toArray(String[]::new),
            chase.escalated(),
            chase.closed(),
            Sql.time(row.wakeAt())
        };
    }

    private static StoredWindow read(ResultSet row, int number) throws SQLException {
        Window window = new Window(
                new WindowKey(
                        row.getString("event_code"),
                        row.getString("anchor"),
                        row.getInt("occurrence"),
                        row.getInt("slot")),
                new Window.Terms(
                        row.getString("name"),
                        row.getString("battery"),
                        row.getBoolean("required"),
                        row.getBoolean("persistent"),
                        row.getBoolean("repeating")),
                row.getInt("start_day"),
                row.getInt("end_day"),
                row.getString("timezone") == null ? null : span(row),
                Sql.word(row, "offer", Offer.class),
                Sql.instantOrNull(row, "offered_at"),
                new Marks(
                        Sql.instantOrNull(row, "started_at"),
                        Sql.instantOrNull(row, "finished_at"),
                        Sql.instantOrNull(row, "declined_at"),
                        Sql.instantOrNull(row, "cancelled_at"),
                        row.getBoolean("timed_by_staff")));
        Chase chase = new Chase(
                row.getBoolean("live"),
                row.getBoolean("announced"),
                Sql.instantOrNull(row, "reminded_through"),
                Set.of((String[]) row.getArray("reminders_sent").getArray()),
                row.getBoolean("escalated"),
                row.getBoolean("closed"));
        return new StoredWindow(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                window,
                chase,
                Sql.word(row, "state", WindowState.class),
                Sql.instantOrNull(row, "wake_at"));
    }
}
