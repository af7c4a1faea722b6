package org.studyloom.consent;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.study.DesignPublished;
import org.studyloom.study.Studies;

/** The versions of each study's consent form. Publishing one asks every participant to sign again. */
@Service
public class ConsentForms {
    private final JdbcClient jdbc;
    private final Studies studies;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;
    private final ApplicationEventPublisher events;

    ConsentForms(
            JdbcClient jdbc,
            Studies studies,
            Trail trail,
            Transactions transactions,
            Clock clock,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.studies = studies;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
        this.events = events;
    }

    /** Publishing the current form again makes no new version, so that nobody has to sign it twice. */
    public ConsentForm publish(UUID studyId, ConsentText text) {
        text.check();
        String content = Json.canonical(text);
        String sha256 = Hashes.sha256(content);
        return transactions.retrying(() -> {
            jdbc.sql("select id from study where id = ? for no key update")
                    .param(studyId)
                    .query(UUID.class)
                    .single();
            Optional<ConsentForm> current = latest(studyId);
            if (current.isPresent() && current.get().sha256().equals(sha256)) {
                return current.get();
            }
            UUID id = UUID.randomUUID();
            int version = current.map(ConsentForm::version).orElse(0) + 1;
            jdbc.sql("insert into consent_form values (?, ?, ?, ?, ?, ?, ?, ?)")
                    .params(
                            id,
                            studyId,
                            version,
                            sha256,
                            content,
                            text.required(),
                            Sql.time(clock.instant()),
                            Actor.current().name())
                    .update();
            trail.record(studies.get(studyId)
                    .audit("consent_form.published", "Version " + version + " of the consent form published")
                    .subject("consent_form", id)
                    .detail("sha256", sha256)
                    .detail("required", text.required()));
            events.publishEvent(new DesignPublished(studyId));
            return get(id);
        });
    }

    public Optional<ConsentForm> latest(UUID studyId) {
        return jdbc.sql("select * from consent_form where study_id = ? order by version desc limit 1")
                .param(studyId)
                .query(ConsentForms::read)
                .optional();
    }

    /** Newest first. */
    List<ConsentForm> all(UUID studyId) {
        return jdbc.sql("select * from consent_form where study_id = ? order by version desc")
                .param(studyId)
                .query(ConsentForms::read)
                .list();
    }

    public ConsentForm get(UUID id) {
        return jdbc.sql("select * from consent_form where id = ?")
                .param(id)
                .query(ConsentForms::read)
                .single();
    }

    /** The version that had to be signed at that time, if one had. */
    Optional<Integer> requiredAt(UUID studyId, Instant at) {
        return jdbc.sql("""
                        select version from (select version, required from consent_form
                            where study_id = ? and published_at <= ? order by version desc limit 1) latest
                        where required
                        """).params(studyId, Sql.time(at)).query(Integer.class).optional();
    }

    private static ConsentForm read(ResultSet row, int number) throws SQLException {
        return new ConsentForm(
                Sql.id(row, "id"),
                Sql.id(row, "study_id"),
                row.getInt("version"),
                row.getString("sha256"),
                Json.read(row.getString("content"), ConsentText.class),
                Sql.instant(row, "published_at"),
                row.getString("published_by"));
    }
}
