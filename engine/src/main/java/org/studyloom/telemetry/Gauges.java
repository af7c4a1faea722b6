package org.studyloom.telemetry;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.ChainWatch;
import org.studyloom.indexing.Indexing;
import org.studyloom.platform.PageRequest;
import org.studyloom.workflow.Jobs;

/** The state of the whole installation, read for each scrape. What cannot be read in time is NaN, never an old value. */
@Component
class Gauges {
    /** Prometheus gives up after ten seconds. */
    private static final long PATIENCE_S = 5;

    private enum Figure {
        DATABASE_UP("Whether the database answers", 0),
        TIMERS_DUE("Timers and other jobs whose time has come", Double.NaN),
        TIMER_LAG_SECONDS("How long the oldest due job has waited", Double.NaN),
        FAILED_JOBS("Jobs that are out of retries", Double.NaN),
        AUDIT_CHAIN_BROKEN("Whether this node has found a fault in the audit trail", Double.NaN),
        LAST_BACKUP_TIMESTAMP_SECONDS("When the last backup was finished, or 0", Double.NaN),
        SEARCH_UP("Whether the search cluster answers", 0),
        INDEX_LAG_ENTRIES("Audit entries that cannot be found yet", Double.NaN),
        INDEX_LAG_CHANGES("Changes to sessions and windows that wait for the index", Double.NaN);

        private final String help;
        private final double unread;

        Figure(String help, double unread) {
            this.help = help;
            this.unread = unread;
        }
    }

    private final Jobs jobs;
    private final Indexing indexing;
    private final ChainWatch chain;
    private final JdbcClient jdbc;
    private final List<Source> sources = List.of(new Source(this::readDatabase), new Source(this::readIndex));
    private volatile Map<Figure, Number> figures = Map.of();

    Gauges(MeterRegistry registry, Jobs jobs, Indexing indexing, ChainWatch chain, JdbcClient jdbc) {
        this.jobs = jobs;
        this.indexing = indexing;
        this.chain = chain;
        this.jdbc = jdbc;
        for (Figure figure : Figure.values()) {
            String name = "studyloom." + figure.name().toLowerCase(Locale.ROOT).replace('_', '.');
            Gauge.builder(name, () -> figures.getOrDefault(figure, figure.unread))
                    .description(figure.help)
                    .register(registry);
        }
    }

    void refresh() {
        Map<Figure, Number> read = new EnumMap<>(Figure.class);
        sources.stream().map(Source::read).toList().forEach(reading -> read.putAll(reading.join()));
        figures = read;
    }

    private Map<Figure, Number> readDatabase() {
        Jobs.Backlog backlog = jobs.backlog();
        long lastBackup = jdbc.sql(
                        "select coalesce(extract(epoch from max(at)), 0)::bigint from audit_entry where action = 'backup.finished'")
                .query(Long.class)
                .single();
        return Map.of(
                Figure.DATABASE_UP,
                1,
                Figure.TIMERS_DUE,
                backlog.due(),
                Figure.TIMER_LAG_SECONDS,
                backlog.lagSeconds(),
                Figure.FAILED_JOBS,
                jobs.failed(new PageRequest(1, 1)).total(),
                Figure.AUDIT_CHAIN_BROKEN,
                chain.status().state() == ChainWatch.State.BROKEN ? 1 : 0,
                Figure.LAST_BACKUP_TIMESTAMP_SECONDS,
                lastBackup,
                Figure.INDEX_LAG_CHANGES,
                indexing.changesBehind());
    }

    private Map<Figure, Number> readIndex() {
        return Map.of(Figure.SEARCH_UP, 1, Figure.INDEX_LAG_ENTRIES, indexing.entriesBehind());
    }

    /** Has one reading under way at most, so that scrapes cannot pile up behind a service that hangs. */
    private static final class Source {
        private final Supplier<Map<Figure, Number>> reader;
        private CompletableFuture<Map<Figure, Number>> latest = CompletableFuture.completedFuture(Map.of());

        Source(Supplier<Map<Figure, Number>> reader) {
            this.reader = reader;
        }

        synchronized CompletableFuture<Map<Figure, Number>> read() {
            if (latest.isDone()) {
                latest = CompletableFuture.supplyAsync(reader, work -> new Thread(work, "Metrics").start());
            }
            return latest.exceptionally(away -> Map.of()).completeOnTimeout(Map.of(), PATIENCE_S, TimeUnit.SECONDS);
        }
    }
}
