package org.studyloom.adherence;

import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Settings;

/** Moves the changes that windows have queued into the totals. Reports sum both, so they are exact at any moment. */
@Component
public class AdherenceTotals {
    private final JdbcClient jdbc;

    AdherenceTotals(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Bean
    static BackgroundLoop totallingAdherence(AdherenceTotals totals, Settings settings) {
        return new BackgroundLoop("Totalling adherence", settings, totals::catchUp);
    }

    /** While one node is at it, the others move nothing. */
    public void catchUp() {
        jdbc.sql("""
                with taken as (
                    delete from adherence_change where (select pg_try_advisory_xact_lock(hashtext('adherence_total')))
                    returning *)
                insert into adherence_total as t
                select study_id, site_id, arm, event_code, name, week, min(start_day),
                       sum(compliant), sum(noncompliant), sum(unknown)
                from taken group by 1, 2, 3, 4, 5, 6
                on conflict (study_id, site_id, arm, event_code, name, week) do update set
                    start_day = least(t.start_day, excluded.start_day),
                    compliant = t.compliant + excluded.compliant,
                    noncompliant = t.noncompliant + excluded.noncompliant,
                    unknown = t.unknown + excluded.unknown
                """).update();
    }
}
