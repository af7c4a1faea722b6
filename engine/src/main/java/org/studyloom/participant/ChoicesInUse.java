package org.studyloom.participant;

import java.util.List;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Study;
import org.studyloom.study.StudyRevised;

/** Keeps a study from dropping an arm or a language that a participant has. */
@Component
class ChoicesInUse {
    private final JdbcClient jdbc;

    ChoicesInUse(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @EventListener
    void on(StudyRevised revision) {
        Study study = revision.after();
        keep(study, "arm", study.arms());
        keep(study, "language", study.languages());
    }

    private void keep(Study study, String column, List<String> choices) {
        List<String> used = jdbc.sql("select distinct %1$s from participant where study_id = ? and %1$s is not null"
                        .formatted(column))
                .param(study.id())
                .query(String.class)
                .list();
        for (String value : used) {
            if (!choices.contains(value)) {
                throw Refusal.invalid(
                        column + "s", "Participants have the " + column + " \"" + value + "\", so it must stay.");
            }
        }
    }
}
