package org.studyloom.calendar;

import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Scope;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.History.Passed;

/** The stored facts of a participant's calendar other than its windows. */
@Repository
class CalendarRows {
    /** A study that has ended holds its calendars as a pause does, so that it can be reopened. */
    private static final String SHOULD_PAUSE =
            "(p.status = 'paused' or s.status in ('paused', 'completed', 'archived'))";

    private static final String JOINED =
            " from calendar c join participant p on p.id = c.participant_id" + " join study s on s.id = p.study_id ";

    private final JdbcClient jdbc;

    /** @param paused whether the participant or their study is paused now */
    record Head(
            UUID versionId,
            boolean paused,
            boolean computedPaused,
            @Nullable Instant withdrawnAt,
            @Nullable Instant amendedAt) {
        Head amended(Instant at) {
            return new Head(versionId, paused, computedPaused, withdrawnAt, at);
        }
    }

    record AnchorChange(
            String anchor,
            Anchor value,
            Instant changedAt,
            String changedBy,
            @Nullable String reason) {}

    CalendarRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<Head> head(UUID participantId) {
        return jdbc.sql("select c.*, " + SHOULD_PAUSE + " as paused_now" + JOINED + "where c.participant_id = ?")
                .param(participantId)
                .query((row, number) -> new Head(
                        Sql.id(row, "schedule_version_id"),
                        row.getBoolean("paused_now"),
                        row.getBoolean("paused"),
                        Sql.instantOrNull(row, "withdrawn_at"),
                        Sql.instantOrNull(row, "amended_at")))
                .optional();
    }

    /** The part of the {@link #head} that needs no join. */
    Optional<UUID> versionId(UUID participantId) {
        return jdbc.sql("select schedule_version_id from calendar where participant_id = ?")
                .param(participantId)
                .query((row, number) -> Sql.id(row, "schedule_version_id"))
                .optional();
    }

    void follow(UUID participantId, UUID versionId) {
        jdbc.sql("insert into calendar (participant_id, schedule_version_id) values (?, ?)")
                .params(participantId, versionId)
                .update();
    }

    void amend(UUID participantId, UUID versionId, Instant at) {
        jdbc.sql("update calendar set schedule_version_id = ?, amended_at = ? where participant_id = ?")
                .params(versionId, Sql.time(at), participantId)
                .update();
    }

    void setComputedPaused(UUID participantId, boolean paused) {
        jdbc.sql("update calendar set paused = ? where participant_id = ?")
                .params(paused, participantId)
                .update();
    }

    void withdraw(UUID participantId, Instant at) {
        jdbc.sql("update calendar set withdrawn_at = ? where participant_id = ?")
                .params(Sql.time(at), participantId)
                .update();
    }

    /** Participants whose windows do not yet show that their study was paused or resumed. */
    List<UUID> outOfStepWithPause() {
        return jdbc.sql("select c.participant_id" + JOINED + "where c.paused <> " + SHOULD_PAUSE)
                .query(UUID.class)
                .list();
    }

    List<UUID> withoutSchedule(UUID studyId) {
        return jdbc.sql("""
                select id from participant p where study_id = ? and status <> 'withdrawn'
                    and not exists (select from calendar where participant_id = p.id) order by id
                """).param(studyId).query(UUID.class).list();
    }

    /** Those who have not withdrawn and follow another version or none, by code. */
    List<UUID> notOn(Scope scope, UUID versionId) {
        return jdbc.sql("select p.id from participant p left join calendar c on c.participant_id = p.id where"
                        + scope.sql("p")
                        + "and p.status <> 'withdrawn' and c.schedule_version_id is distinct from ? order by p.code")
                .param(versionId)
                .query(UUID.class)
                .list();
    }

    /** Oldest first. */
    List<AnchorChange> anchorChanges(UUID participantId) {
        return jdbc.sql("select * from anchor_change where participant_id = ? order by id")
                .param(participantId)
                .query((row, number) -> new AnchorChange(
                        row.getString("anchor"),
                        new Anchor(Sql.instant(row, "at"), ZoneId.of(row.getString("timezone"))),
                        Sql.instant(row, "changed_at"),
                        row.getString("changed_by"),
                        row.getString("reason")))
                .list();
    }

    void setAnchor(UUID participantId, String anchor, Anchor value, Instant now, @Nullable String reason) {
        jdbc.sql("""
                        insert into anchor_change (participant_id, anchor, at, timezone, changed_at, changed_by, reason)
                        values (?, ?, ?, ?, ?, ?, ?)
                        """)
                .params(
                        participantId,
                        anchor,
                        Sql.time(value.at()),
                        value.zone().getId(),
                        Sql.time(now),
                        Actor.current().name(),
                        reason)
                .update();
    }

    Map<String, Passed> passed(UUID participantId) {
        Map<String, Passed> passed = new HashMap<>();
        jdbc.sql("select * from passed_step where participant_id = ?")
                .param(participantId)
                .query((RowCallbackHandler) row -> passed.put(
                        row.getString("step_id"), new Passed(Sql.instant(row, "at"), row.getString("next_step_id"))));
        return passed;
    }

    void pass(UUID participantId, String stepId, Passed passed) {
        jdbc.sql("insert into passed_step values (?, ?, ?, ?) on conflict do nothing")
                .params(participantId, stepId, Sql.time(passed.at()), passed.next())
                .update();
    }
}
