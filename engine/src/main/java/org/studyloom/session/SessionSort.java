package org.studyloom.session;

import org.studyloom.platform.Direction;
import org.studyloom.platform.Words;

/** What a list of sessions can be ordered by. */
enum SessionSort {
    STARTED("s.started_at"),
    PARTICIPANT("p.code"),
    VISIT("s.visit_name"),
    STATUS("s.status"),
    DURATION("s.finished_at - s.started_at"),
    /** The one that the filter names. */
    SCORE(SessionFilter.SCORE);

    private final String sql;

    SessionSort(String sql) {
        this.sql = sql;
    }

    /** Ties go newest first. The start is never null, and a plain order lets its index serve both ways. */
    String sql(Direction direction) {
        String way = " " + Words.of(direction);
        return " order by "
                + (this == STARTED ? sql + way + ", s.id" + way : direction.of(sql) + ", s.started_at desc, s.id desc")
                + " ";
    }
}
