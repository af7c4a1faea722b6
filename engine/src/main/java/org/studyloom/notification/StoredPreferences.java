package org.studyloom.notification;

import java.time.LocalTime;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The preferences that participants, or staff on their behalf, have stated. */
@Repository
class StoredPreferences {
    private final JdbcClient jdbc;

    StoredPreferences(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<Preferences> find(UUID participantId) {
        return jdbc.sql("select * from message_preference where participant_id = ?")
                .param(participantId)
                .query((row, number) -> new Preferences(
                        row.getBoolean("email"),
                        row.getBoolean("sms"),
                        row.getBoolean("push"),
                        row.getObject("quiet_from", LocalTime.class),
                        row.getObject("quiet_until", LocalTime.class)))
                .optional();
    }

    void save(UUID participantId, Preferences wanted) {
        jdbc.sql("""
                insert into message_preference values (?, ?, ?, ?, ?, ?)
                on conflict (participant_id) do update set (email, sms, push, quiet_from, quiet_until) =
                    (excluded.email, excluded.sms, excluded.push, excluded.quiet_from, excluded.quiet_until)
                """)
                .params(participantId, wanted.email(), wanted.sms(), wanted.push())
                .params(wanted.quietFrom(), wanted.quietUntil())
                .update();
    }
}
