package org.studyloom.rehearsal;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.studyloom.Studyloom;
import org.studyloom.decision.Decisions;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.Postgres;
import org.studyloom.embedded.Services;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.UncheckedSchedules;
import org.studyloom.study.SiteForm;
import org.studyloom.study.Studies;
import org.studyloom.study.StudyForm;
import org.studyloom.workflow.SteppedEngine;

/**
 * The server's own beans on a throw-away database, with no web server and nothing running in the background. Beans are
 * made only when a rehearsal needs them. It takes over the JVM's clock.
 */
final class Theatre {
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

    private final ApplicationContext server;

    /** The database starts while Spring reads its configuration. */
    Theatre(Path folder, Services services) {
        DataFolder data = services.start(() -> DataFolder.open(folder, DataFolder.Purpose.REHEARSAL));
        CompletableFuture<Postgres> database = CompletableFuture.supplyAsync(() -> {
            Postgres postgres = services.start(() -> new Postgres(data));
            postgres.awaitReady();
            return postgres;
        });
        SpringApplication application = new SpringApplication(Studyloom.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setLazyInitialization(true);
        application.setRegisterShutdownHook(false);
        application.setLogStartupInfo(false);
        application.addInitializers((GenericApplicationContext context) -> furnish(context, database));
        server = application.run(
                "--spring.config.location=classpath:/application.yml",
                "--studyloom.base-url=http://localhost",
                "--studyloom.data-dir=" + data.path(),
                "--studyloom.background-work=false",
                "--camunda.bpm.job-execution.enabled=false",
                "--logging.level.org.studyloom=warn");
    }

    /** @param progress is told how many participants are through */
    Report play(Script script, IntConsumer progress) throws InterruptedException, ExecutionException {
        Stage stage = server.getBean(Stage.class);
        ScheduleVersion version = stage.transactions().retrying(() -> setUp(script));
        Tally tally = new Tally(script, version.schedule());
        progress.accept(0);
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<?>> lives = new ArrayList<>();
            for (int number = 0; number < script.assumptions().participants(); number++) {
                VirtualParticipant participant = new VirtualParticipant(stage, script, version, number);
                lives.add(threads.submit(() -> {
                    Outcome outcome = participant.live();
                    synchronized (tally) {
                        progress.accept(tally.add(outcome));
                    }
                }));
            }
            for (Future<?> life : lives) {
                life.get();
            }
        } finally {
            threads.shutdownNow();
        }
        return tally.report();
    }

    private ScheduleVersion setUp(Script script) {
        Studies studies = server.getBean(Studies.class);
        String code = "rehearsal-" + studies.all().size();
        UUID study = studies.create(new StudyForm(code, code, script.arms(), null, script.adherenceThresholdPercent()))
                .id();
        studies.addSite(study, new SiteForm("SITE", "Site", "UTC"));
        Map<String, UUID> pinned = new HashMap<>();
        script.decisions()
                .forEach((id, dmn) -> server.getBean(Decisions.class).publish(study, "decision.dmn", dmn).stream()
                        .filter(version -> version.table().id().equals(id))
                        .forEach(version -> pinned.put(id, version.id())));
        return server.getBean(UncheckedSchedules.class).install(study, script.schedule(), pinned);
    }

    private static void furnish(GenericApplicationContext context, CompletableFuture<Postgres> database) {
        context.registerBean(DataSource.class, () -> connect(database.join()));
        context.registerBean(VirtualClock.class, bean -> bean.setPrimary(true));
        context.registerBean(DrawnScores.class, bean -> bean.setPrimary(true));
        Stream.of(SteppedEngine.class, SteppedEngine.CountedIds.class, UncheckedSchedules.class, Stage.class)
                .forEach(context::registerBean);
        context.addBeanFactoryPostProcessor(Theatre::dropBackgroundLoops);
    }

    private static DataSource connect(Postgres postgres) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(postgres.url());
        pool.setUsername(Postgres.USER);
        pool.setPassword(postgres.password());
        // Flyway holds two at once.
        pool.setMaximumPoolSize(THREADS + 1);
        return pool;
    }

    /** They would never start, but Spring would make each one, and all that it needs, just to ask. */
    private static void dropBackgroundLoops(ConfigurableListableBeanFactory beans) {
        for (String name : beans.getBeanNamesForType(BackgroundLoop.class, true, false)) {
            ((BeanDefinitionRegistry) beans).removeBeanDefinition(name);
        }
    }
}
