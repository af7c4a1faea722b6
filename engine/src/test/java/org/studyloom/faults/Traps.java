package org.studyloom.faults;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Triggers in the database under test. A gate holds one kind of work in the middle of its transaction, so that a fault
 * strikes that work on a machine of any speed.
 */
final class Traps {
    enum Gate {
        ENROLMENT,
        UPLOAD,
        /** Those of the first cohort. */
        TIMER,
        /** Once REDCap has answered, and before that is recorded. */
        PUSH
    }

    private final Stores stores;

    Traps(Stores stores) {
        this.stores = stores;
        run("""
                create schema harness;
                create table harness.disk (is_full boolean);
                insert into harness.disk values (false);
                create table harness.timer (node text);
                create sequence harness.timers_refused;
                create function harness.pass(gate text) returns void language plpgsql as $$
                begin
                  if (select is_full from harness.disk) then
                    perform nextval('harness.timers_refused') where gate = 'TIMER';
                    raise exception 'could not extend file: No space left on device' using errcode = 'disk_full';
                  end if;
                  perform pg_advisory_xact_lock_shared(1, abs(hashtext(gate)));
                  insert into harness.timer select current_setting('application_name') where gate = 'TIMER';
                end $$;
                create function harness.entry() returns trigger language plpgsql as $$
                begin
                  perform harness.pass(case
                    when new.action = 'participant.enrolled' then 'ENROLMENT'
                    when new.action = 'delivery.sent' then 'PUSH'
                    when new.action in ('window.opened', 'window.reminded', 'window.missed')
                      and new.body like '%"participant_code":"C-%' and new.body like '%Timed%' then 'TIMER'
                    else 'none' end);
                  return new;
                end $$;
                create function harness.upload() returns trigger language plpgsql as $$
                begin
                  perform harness.pass('UPLOAD');
                  return null;
                end $$;
                create trigger trap before insert on audit_entry for each row execute function harness.entry();
                create trigger trap after insert on session_event execute function harness.upload();
                """);
    }

    void close(Gate gate) {
        stores.jdbc()
                .sql("select pg_advisory_lock(1, abs(hashtext(?)))")
                .param(gate.name())
                .query(row -> {});
    }

    /** Closes the gates one after another, each once the last has caught work of every one of these nodes. */
    void catchAt(List<Node> nodes, Gate... gates) {
        Stream.of(gates).forEach(gate -> {
            close(gate);
            Patience.until(
                    gate + " is caught",
                    () -> nodes.isEmpty()
                            ? !caught(gate).isEmpty()
                            : nodes.stream().allMatch(node -> caught(gate).contains(node.name)));
        });
    }

    void openAll() {
        stores.jdbc().sql("select pg_advisory_unlock_all()").query(row -> {});
    }

    /** Audit entries and trials are refused as PostgreSQL refuses them then, while changes in place still succeed. */
    void fillDisk(boolean full) {
        run("update harness.disk set is_full = " + full);
    }

    long timersRefused() {
        return stores.jdbc()
                .sql("select last_value from harness.timers_refused")
                .query(Long.class)
                .single();
    }

    void makeReadOnly(boolean on) {
        run("alter system set default_transaction_read_only = " + on);
        run("set default_transaction_read_only = off");
        stores.jdbc().sql("select pg_reload_conf()").query(row -> {});
    }

    /** The nodes that have committed a timer's step. */
    Set<String> ranTimers() {
        return stores.jdbc()
                .sql("select node from harness.timer")
                .query((row, number) -> row.getString("node"))
                .set();
    }

    private Set<String> caught(Gate gate) {
        return stores.jdbc()
                .sql("""
                        select application_name from pg_locks join pg_stat_activity using (pid)
                        where locktype = 'advisory' and not granted and classid = 1 and objid::bigint = abs(hashtext(?))
                        """)
                .param(gate.name())
                .query((row, number) -> row.getString(1))
                .set();
    }

    private void run(String sql) {
        stores.jdbc().sql(sql).update();
    }
}
