package org.studyloom.workflow;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.schedule.versions.ScheduleVersion;

/** Where the engine's tokens rest in the schedules' instances. */
@Component
public class Tokens {
    private final JdbcClient jdbc;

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

    /** How many of the scope's participants have a token at each step of the version, by step id. */
    public Map<String, Integer> counts(Scope scope, ScheduleVersion version) {
        Map<String, Integer> counts = new HashMap<>();
        jdbc.sql("""
                        select token.act_id_, count(distinct p.id) as participants from participant p
                        join act_ru_execution instance on instance.business_key_ = p.id::text
                        join act_re_procdef definition on definition.id_ = instance.proc_def_id_
                        join act_ru_execution token on token.proc_inst_id_ = instance.id_
                        where definition.key_ = ? and token.act_id_ is not null and
                        """ + scope.sql("p") + "group by token.act_id_")
                .param(ScheduleProcesses.key(version))
                .query(row -> {
                    counts.put(row.getString("act_id_"), row.getInt("participants"));
                });
        return counts;
    }
}
