package org.studyloom.access;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** The instruments that are withheld from a person in a study, whatever their roles there. */
@Component
public class InstrumentLimits {
    private final JdbcClient jdbc;
    private final ObjectProvider<InstrumentCatalogue> catalogue;

    public enum Level {
        HIDDEN,
        VIEW_ONLY,
        /** Whatever the person's roles allow. */
        FULL
    }

    InstrumentLimits(JdbcClient jdbc, ObjectProvider<InstrumentCatalogue> catalogue) {
        this.jdbc = jdbc;
        this.catalogue = catalogue;
    }

    /** The caller checks the permission and records the change. */
    public void set(UUID accountId, UUID studyId, String instrument, Level level) {
        jdbc.sql("delete from instrument_limit where (account_id, study_id, instrument) = (?, ?, ?)")
                .params(accountId, studyId, instrument)
                .update();
        if (level != Level.FULL) {
            jdbc.sql("insert into instrument_limit values (?, ?, ?, ?)")
                    .params(accountId, studyId, instrument, Words.of(level))
                    .update();
        }
    }

    /** By instrument id, leaving out those with no limit. */
    Map<String, Level> of(UUID accountId, UUID studyId) {
        Map<String, Level> levels = new TreeMap<>();
        jdbc.sql("select instrument, level from instrument_limit where account_id = ? and study_id = ?")
                .params(accountId, studyId)
                .query(row -> {
                    levels.put(row.getString("instrument"), Sql.word(row, "level", Level.class));
                });
        return levels;
    }

    InstrumentScope scope(UUID accountId, UUID studyId, boolean exporting) {
        Map<String, Level> levels = of(accountId, studyId);
        levels.values().removeIf(level -> level == Level.VIEW_ONLY && !exporting);
        if (levels.isEmpty()) {
            return InstrumentScope.ALL;
        }
        Set<String> keys = new HashSet<>();
        catalogue.getObject().of(studyId).stream()
                .filter(instrument -> levels.containsKey(instrument.id()))
                .forEach(instrument -> keys.addAll(instrument.stepKeys()));
        return new InstrumentScope(keys);
    }
}
