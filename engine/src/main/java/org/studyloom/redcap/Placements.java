package org.studyloom.redcap;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Sql;

/** Where each session went in its project. Whoever adds or moves one holds the participant's lock. */
@Repository
class Placements {
    private final JdbcClient jdbc;

    /**
     * @param event empty in a classic project
     * @param instrument the repeating form; empty where the event repeats or nothing does
     * @param columns those that may hold a value of ours
     * @param sentSha256 of the record that REDCap is known to have
     */
    record Placement(
            UUID sessionId,
            UUID mappingId,
            String event,
            String instrument,
            @Nullable Integer instance,
            Set<String> columns,
            @Nullable String sentSha256) {

        /** After another session has taken some of its cells. */
        Placement without(Set<String> taken) {
            Set<String> left = new HashSet<>(columns);
            left.removeAll(taken);
            return new Placement(sessionId, mappingId, event, instrument, instance, left, null);
        }
    }

    Placements(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Placement> of(UUID participantId) {
        return jdbc.sql("select * from redcap_placement where participant_id = ? order by instance, event")
                .param(participantId)
                .query((row, number) -> new Placement(
                        Sql.id(row, "session_id"),
                        Sql.id(row, "mapping_id"),
                        row.getString("event"),
                        row.getString("instrument"),
                        row.getObject("instance", Integer.class),
                        Set.of((String[]) row.getArray("columns").getArray()),
                        row.getString("sent_sha256")))
                .list();
    }

    /** Whether any cell may hold a value of that session. */
    boolean holds(UUID sessionId, UUID mappingId) {
        return jdbc.sql("""
                        select exists (select from redcap_placement
                            where session_id = ? and mapping_id = ? and cardinality(columns) > 0)
                        """).params(sessionId, mappingId).query(Boolean.class).single();
    }

    /** Written before the record is sent, since it may arrive even if its reply does not. */
    void claim(Participant participant, Placement placement) {
        jdbc.sql("""
                        insert into redcap_placement values (?, ?, ?, ?, ?, ?, ?, ?, null)
                        on conflict (session_id, mapping_id, event) do update set instrument = excluded.instrument,
                            instance = excluded.instance, columns = excluded.columns, sent_sha256 = null
                        """)
                .params(placement.sessionId(), placement.mappingId(), placement.event())
                .params(participant.id(), participant.siteId(), placement.instrument(), placement.instance())
                .param(placement.columns().toArray(String[]::new))
                .update();
    }

    void confirm(Placement placement) {
        jdbc.sql("""
                        update redcap_placement set columns = ?, sent_sha256 = ?
                        where session_id = ? and mapping_id = ? and event = ?
                        """)
                .param(placement.columns().toArray(String[]::new))
                .params(placement.sentSha256(), placement.sessionId(), placement.mappingId(), placement.event())
                .update();
    }

    void remove(Placement placement) {
        jdbc.sql("delete from redcap_placement where session_id = ? and mapping_id = ? and event = ?")
                .params(placement.sessionId(), placement.mappingId(), placement.event())
                .update();
    }

    /** So that the next push is sent even if it has not changed. */
    void doubt(UUID sessionId, UUID mappingId) {
        jdbc.sql("update redcap_placement set sent_sha256 = null where session_id = ? and mapping_id = ?")
                .params(sessionId, mappingId)
                .update();
    }

    /** For a site whose next project may or may not be the same. */
    void forgetContent(UUID siteId) {
        jdbc.sql("update redcap_placement set sent_sha256 = null, columns = '{}' where site_id = ?")
                .param(siteId)
                .update();
    }

    /** For a site that has moved to another project. */
    void forget(UUID siteId) {
        jdbc.sql("delete from redcap_placement where site_id = ?").param(siteId).update();
    }
}
