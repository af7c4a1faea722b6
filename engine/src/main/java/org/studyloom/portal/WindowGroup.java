package org.studyloom.portal;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.studyloom.schedule.Adherence;

/** The windows that staff ask about. A figure and its list share one condition on the window {@code w}. */
enum WindowGroup {
    /** All that have opened. */
    OFFERED("w.state not in ('not_applicable', 'not_yet_available')"),
    COMPLETED("w.state = 'completed'"),
    MISSED("w.state in ('abandoned', 'ignored', 'declined')"),
    OPEN("w.state in ('unstarted', 'started')"),
    /** Still open after the time at which its schedule calls in the coordinator. */
    OVERDUE(OPEN.sql + " and w.escalated"),
    /** Open for a day at most. */
    CLOSING(OPEN.sql + " and w.closes_at <= :now::timestamptz + interval '24 hours'"),
    /** Opens within a week, unless an earlier step holds it back. */
    UPCOMING(WindowGroup.AHEAD + " and w.opens_at > :now and w.opens_at <= :now::timestamptz + interval '168 hours'");

    static final String AHEAD =
            "w.state = 'not_yet_available' and w.offer in ('offered', 'waiting') and w.opens_at is not null";

    /** Those that adherence counts. With {@link #OFFERED}, it is the condition of {@code visit_window_offered}. */
    static final String COUNTED = "w.required and not w.persistent";

    private final String sql;

    WindowGroup(String sql) {
        this.sql = sql;
    }

    /** It may take the parameter {@code now}. */
    String sql() {
        return "(" + sql + ")";
    }

    static Adherence adherence(ResultSet row) throws SQLException {
        return new Adherence(row.getLong("completed"), row.getLong("missed"), row.getLong("open"));
    }
}
