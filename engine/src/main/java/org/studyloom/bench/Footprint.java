package org.studyloom.bench;

import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * What a cohort takes, with the costs for each unit that a larger installation can be estimated from.
 *
 * @param liveHeapMb after a full collection, with the server running
 */
record Footprint(
        int participants,
        long liveHeapMb,
        long heapLimitMb,
        Bytes bytesEach,
        CpuMs cpuMs,
        int yearParticipants,
        long yearWindows,
        boolean engineTablesBounded,
        List<Year.Count> year) {

    /**
     * Tables with their indexes and free space, divided by their rows.
     *
     * @param participant the whole database, for each participant
     * @param engine the process engine's tables, for each participant
     * @param session with its scores, and without its trials
     * @param searchDocument an audit entry, window or session in OpenSearch
     */
    record Bytes(
            long participant,
            long engine,
            long window,
            long session,
            long trial,
            long auditEntry,
            long searchDocument) {
        static Bytes of(Rig rig, Cohort cohort) {
            Node node = cohort.node();
            long windows = node.count("visit_window");
            long sessions = node.count("session");
            long entries = node.count("audit_entry");
            return new Bytes(
                    tables(node, ".*") / cohort.size(),
                    tables(node, "act_.*") / cohort.size(),
                    tables(node, "visit_window") / windows,
                    tables(node, "session|session_scoring") / sessions,
                    tables(node, "session_event") / node.count("session_event"),
                    tables(node, "audit_.*") / entries,
                    rig.indexBytes(node.name()) / (windows + sessions + entries));
        }

        private static long tables(Node node, String names) {
            return node.jdbc()
                    .sql("select sum(pg_total_relation_size(relid)) from pg_stat_user_tables where relname ~ ?")
                    .param("^(" + names + ")$")
                    .query(Long.class)
                    .single();
        }
    }

    /**
     * With sealing and indexing.
     *
     * @param enrolment with consent and a year's windows
     * @param visit a session of fifty trials, or a refusal with its task
     */
    record CpuMs(double enrolment, double visit) {}

    Footprint(int participants, long liveHeapMb, Bytes bytes, CpuMs cpu, Year year) {
        this(
                participants,
                liveHeapMb,
                Runtime.getRuntime().maxMemory() / Machine.MEGABYTE,
                bytes,
                cpu,
                year.participants(),
                year.windows(),
                year.bounded(),
                year.counts());
    }

    static long measureHeapMb() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / Machine.MEGABYTE;
    }
}
