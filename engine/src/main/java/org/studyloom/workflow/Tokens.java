package org.studyloom.workflow;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.versions.ScheduleVersion;

/** Where the engine's tokens rest in the schedules' instances. */
@Component
public class Tokens {
    private static final String HELD = """
             from participant p
            join act_ru_execution instance on instance.business_key_ = p.id::text
            join act_re_procdef definition on definition.id_ = instance.proc_def_id_
            join act_ru_execution token on token.proc_inst_id_ = instance.id_
            where definition.key_ = ? and token.act_id_ is not null and
            """;

    private final JdbcClient jdbc;

    /**
     * An instance that waits for a change of the calendar. Its receive task names no message and is signalled, since a
     * subscription would cost each wait four more statements.
     *
     * @param step the schedule's step that called it; empty for a window's
     * @param timer when it wakes by itself
     */
    record Listener(
            String executionId, String step, @Nullable Instant timer) {}

    public record Holder(UUID id, String code, UUID siteId) {}

    Tokens(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The ids of the steps that hold one of the participant's tokens, joins included. Empty once they are through. */
    public Set<String> of(UUID participantId, ScheduleVersion version) {
        return new TreeSet<>(jdbc.sql("""
                        select token.act_id_ from act_ru_execution instance
                        join act_re_procdef definition on definition.id_ = instance.proc_def_id_
                        join act_ru_execution token on token.proc_inst_id_ = instance.id_
                        where instance.business_key_ = ? and definition.key_ = ? and token.act_id_ is not null
                        """)
                .params(participantId.toString(), ScheduleProcesses.key(version))
                .query(String.class)
                .list());
    }

    List<Listener> listeners(UUID participantId) {
        return jdbc.sql("""
                        select waiting.id_ as execution_id_, coalesce(caller.act_id_, '') as step,
                            timer.duedate_ at time zone 'UTC' as timer
                        from act_ru_execution instance
                        join act_re_procdef definition on definition.id_ = instance.proc_def_id_
                        join act_ru_execution waiting on waiting.proc_inst_id_ = instance.id_
                        left join act_ru_execution caller on caller.id_ = instance.super_exec_
                        left join act_ru_job timer on timer.execution_id_ = waiting.id_
                        where instance.business_key_ = ? and definition.key_ in ('visit', 'window', 'hold')
                            and waiting.act_id_ in ('wait', 'wait_for_dates')
                        order by waiting.id_
                        """)
                .param(participantId.toString())
                .query((row, number) -> new Listener(
                        row.getString("execution_id_"), row.getString("step"), Sql.instantOrNull(row, "timer")))
                .list();
    }

    /** How many of the scope's participants have a token at each step of the version, by step id. */
    public Map<String, Integer> counts(Scope scope, ScheduleVersion version) {
        Map<String, Integer> counts = new HashMap<>();
        jdbc.sql("select token.act_id_, count(distinct p.id) as participants" + HELD + scope.sql("p")
                        + "group by token.act_id_")
                .param(ScheduleProcesses.key(version))
                .query(row -> {
                    counts.put(row.getString("act_id_"), row.getInt("participants"));
                });
        return counts;
    }

    /** The participants behind one of those counts, by code. */
    public List<Holder> at(Scope scope, ScheduleVersion version, String step) {
        return jdbc.sql("select distinct p.id, p.code, p.site_id" + HELD + scope.sql("p")
                        + "and token.act_id_ = ? order by p.code")
                .params(ScheduleProcesses.key(version), step.replace("\0", ""))
                .query(Holder.class)
                .list();
    }
}
