package org.studyloom.study;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Sql;

/** The stretches in which a live study's design could be changed. At most one is open. */
@Repository
class ProtocolAmendments {
    private final JdbcClient jdbc;
    private final Clock clock;

    record ProtocolAmendment(
            int number,
            String reason,
            Instant openedAt,
            String openedBy,
            @Nullable Instant closedAt) {}

    ProtocolAmendments(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Newest first. */
    List<ProtocolAmendment> of(UUID studyId) {
        return jdbc.sql("select * from protocol_amendment where study_id = ? order by number desc")
                .param(studyId)
                .query((row, number) -> new ProtocolAmendment(
                        row.getInt("number"),
                        row.getString("reason"),
                        Sql.instant(row, "opened_at"),
                        row.getString("opened_by"),
                        Sql.instantOrNull(row, "closed_at")))
                .list();
    }

    Optional<ProtocolAmendment> open(UUID studyId) {
        return of(studyId).stream().filter(one -> one.closedAt() == null).findFirst();
    }

    /** Gives its number. The caller holds the study's lock. */
    int add(UUID studyId, String reason) {
        int number = of(studyId).size() + 1;
        jdbc.sql("insert into protocol_amendment values (?, ?, ?, ?, ?)")
                .params(
                        studyId,
                        number,
                        reason,
                        Sql.time(clock.instant()),
                        Actor.current().name())
                .update();
        return number;
    }

    void close(UUID studyId, int number) {
        jdbc.sql("update protocol_amendment set closed_at = ? where study_id = ? and number = ?")
                .params(Sql.time(clock.instant()), studyId, number)
                .update();
    }
}
