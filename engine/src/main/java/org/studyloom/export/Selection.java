package org.studyloom.export;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Scope;
import org.studyloom.session.SessionFilter;
import org.studyloom.study.Study;

/**
 * What was asked for, within what the caller may have.
 *
 * @param instrument the key of the only instrument that was asked for
 */
public record Selection(
        Study study,
        Scope scope,
        InstrumentScope allowed,
        SessionFilter filter,
        @Nullable String instrument) {

    /** For Studyloom's own deliveries, which no caller's rights limit. */
    public static Selection whole(Study study) {
        return new Selection(
                study, new Scope(study.id(), true, Set.of()), InstrumentScope.ALL, SessionFilter.NONE, null);
    }

    boolean includes(@Nullable String stepKey) {
        return allowed.includes(stepKey) && (instrument == null || instrument.equals(stepKey));
    }

    /** The tables {@code s} of the sessions and {@code p} of their participants, then any joins, then the condition. */
    public String sql(String joins) {
        return " from session s join participant p on p.id = s.participant_id " + joins + " where" + filter.sql(scope)
                + " ";
    }

    /** As the trail and a JSON export state it. */
    Map<String, Object> asked() {
        Map<String, Object> asked = new TreeMap<>(filter.parameters());
        if (instrument != null) {
            asked.put("instrument", instrument);
        }
        return asked;
    }
}
