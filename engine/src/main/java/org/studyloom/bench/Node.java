package org.studyloom.bench;

import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.Studyloom;
import org.studyloom.audit.ChainWatch;
import org.studyloom.audit.Sealer;
import org.studyloom.embedded.Ports;
import org.studyloom.indexing.Indexing;
import org.studyloom.platform.MovableClock;

/** The whole server in this JVM, on loopback, with its timers, workers, sealer and indexer running. */
final class Node implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final String name;
    private final URI url;

    /** Let go on closing, so that a server that has stopped does not count in the heap. */
    private volatile @Nullable ConfigurableApplicationContext context;

    Node(String name, Instant now, Map<String, Object> settings) {
        this.name = name;
        int port = Ports.free();
        url = URI.create("http://" + Ports.LOOPBACK + ":" + port);
        Map<String, Object> all = new HashMap<>();
        all.put("spring.config.location", "classpath:/application.yml");
        all.put("server.address", Ports.LOOPBACK);
        all.put("server.port", port);
        all.put("studyloom.base-url", url.toString());
        // One client here stands for many.
        all.put("studyloom.web.requests-per-minute", 0);
        all.put("logging.level.org.studyloom", "warn");
        all.putAll(settings);

        SpringApplication application = new SpringApplication(Studyloom.class);
        application.setEnvironment(only(all));
        application.setRegisterShutdownHook(false);
        application.setLogStartupInfo(false);
        application.addInitializers(started -> started.getBeanFactory().addBeanPostProcessor(startingAt(now)));
        context = application.run();
    }

    /** Neither environment variables nor system properties, since they may name a real database or mail server. */
    static StandardEnvironment only(Map<String, Object> settings) {
        StandardEnvironment environment = new StandardEnvironment();
        MutablePropertySources sources = environment.getPropertySources();
        sources.stream()
                .toList()
                .forEach(source ->
                        sources.replace(source.getName(), new MapPropertySource("no " + source.getName(), Map.of())));
        sources.addFirst(new MapPropertySource("benchmark", settings));
        return environment;
    }

    String name() {
        return name;
    }

    URI url() {
        return url;
    }

    <T> T bean(Class<T> type) {
        ConfigurableApplicationContext running = context;
        if (running == null) {
            throw Checks.failed("its server was stopped");
        }
        return running.getBean(type);
    }

    MovableClock clock() {
        return bean(MovableClock.class);
    }

    JdbcClient jdbc() {
        return bean(JdbcClient.class);
    }

    /** @param rows what follows {@code from} */
    long count(String rows) {
        return jdbc().sql("select count(*) from " + rows).query(Long.class).single();
    }

    /** Waits until all is sent, sealed, verified and indexed, so that none of that falls into a measurement. */
    void settle() {
        Checks.awaitNone("messages to be sent", PATIENCE, () -> count("message where status = 'queued'"));
        bean(Sealer.class).seal();
        ChainWatch.ChainStatus chain;
        do {
            chain = bean(ChainWatch.class).status();
        } while (chain.state() == ChainWatch.State.VERIFYING);
        if (chain.fault() != null) {
            throw Checks.failed("the audit trail does not verify: " + chain.fault());
        }
        Checks.awaitNone("the adherence totals", PATIENCE, () -> count("adherence_change"));
        Checks.awaitNone("the search index", PATIENCE, () -> {
            Indexing.Status index = bean(Indexing.class).status();
            Long entries = index.entriesBehind();
            return entries == null ? Long.MAX_VALUE : entries + index.changesBehind();
        });
    }

    /** Does now what autovacuum would have done during the months that a real cohort takes to grow. */
    void vacuum() {
        jdbc().sql("vacuum analyze").update();
        jdbc().sql("checkpoint").update();
    }

    @Override
    public synchronized void close() {
        ConfigurableApplicationContext running = context;
        context = null;
        if (running != null) {
            MeterRegistry meters = running.getBean(MeterRegistry.class);
            running.close();
            // Spring Boot remembers each connection pool softly. Through its gauges that would keep the whole server,
            // and whatever is timed later would pay for the full heap.
            meters.clear();
        }
    }

    private static BeanPostProcessor startingAt(Instant now) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String beanName) {
                if (bean instanceof MovableClock clock) {
                    clock.moveTo(now);
                }
                return bean;
            }
        };
    }
}
