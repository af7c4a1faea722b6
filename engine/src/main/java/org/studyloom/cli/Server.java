package org.studyloom.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.studyloom.Studyloom;
import org.studyloom.backup.RestoreTarget;
import org.studyloom.embedded.CannotStart;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.embedded.Installation;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.embedded.Ports;
import org.studyloom.embedded.Postgres;
import org.studyloom.embedded.Services;
import org.studyloom.platform.Refusal;
import org.studyloom.telemetry.LogLayout;

/** Starts the database, the search node and the engine, and stops them in the opposite order on Ctrl-C. */
final class Server {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Purpose purpose;
    private final PrintWriter progress;
    private final Services services = new Services();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private volatile boolean stopping;

    /** Whether a program reads the progress, and expects every line to be JSON. */
    private volatile boolean unattended;

    Server(Purpose purpose, PrintWriter progress) {
        this.purpose = purpose;
        this.progress = progress;
    }

    /**
     * Serves until the process is told to stop. A failed start stops whatever had started, and is refused in words.
     *
     * @param prepare runs as soon as the engine is up, while the search node may still be starting
     * @param announce runs when everything is ready
     */
    int run(Address address, Path data, Consumer<ApplicationContext> prepare, Consumer<ApplicationContext> announce) {
        int port = Ports.available(address.host(), address.port());
        try (services) {
            DataFolder folder = services.start(() -> DataFolder.open(data, purpose));
            Configuration configuration = configure(address, port, folder);
            Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "Stopping"));
            try {
                CompletableFuture<Void> search = startSearch(configuration, folder);
                startDatabase(configuration, folder);
                ApplicationContext engine = startEngine(configuration);
                services.use(() -> prepare.accept(engine));
                search.join();
                services.use(() -> announce.accept(engine));
            } catch (RuntimeException failure) {
                if (!stopping) {
                    stopping = true;
                    throw explain(failure, folder);
                }
            }
            stopped.join();
            return 0;
        }
    }

    void warn(String text) {
        if (unattended) {
            LOG.warn(text);
        } else {
            progress.println("warning: " + text);
        }
    }

    private void say(String text) {
        if (unattended) {
            LOG.info(text);
        } else {
            progress.println(text);
        }
    }

    private Configuration configure(Address address, int port, DataFolder folder) {
        RestoreTarget.requireFinished(folder.path());
        Configuration configuration = Configuration.of(purpose, folder.path());
        if (configuration.get(Configuration.LOG_FORMAT).orElse("json").equals("json")) {
            LogLayout.useJson();
            unattended = System.console() == null;
        }
        configuration.fix("server.address", address.host());
        configuration.fix("server.port", port);
        configuration.fix("studyloom.data-dir", folder.path());
        configuration.fix(
                Configuration.BASE_URL,
                configuration.get(Configuration.BASE_URL).orElse(address.url(port)));
        return configuration;
    }

    /** Data capture does not need the index, so a node that fails to start is only a warning. */
    private CompletableFuture<Void> startSearch(Configuration configuration, DataFolder folder) {
        if (configuration.get(Configuration.SEARCH_URL).isPresent()) {
            return CompletableFuture.completedFuture(null);
        }
        say("Starting OpenSearch...");
        int port = Ports.free();
        configuration.fix(Configuration.SEARCH_URL, OpenSearch.url(port).toString());
        Runnable start = () -> services.start(
                        () -> new OpenSearch(folder, Installation.current().libraries(), port))
                .awaitReady();
        return CompletableFuture.runAsync(start).exceptionally(failure -> {
            if (!stopping) {
                String cause =
                        NestedExceptionUtils.getMostSpecificCause(failure).getMessage();
                warn("Audit search is unavailable. " + cause);
            }
            return null;
        });
    }

    private void startDatabase(Configuration configuration, DataFolder folder) {
        if (configuration.get(Configuration.DATABASE_URL).isEmpty()) {
            say("Starting PostgreSQL in " + folder.path() + "...");
            Postgres postgres = services.start(() -> new Postgres(folder));
            postgres.awaitReady();
            configuration.fix(Configuration.DATABASE_URL, postgres.url());
            configuration.fix(Configuration.DATABASE_USER, Postgres.USER);
            configuration.fix(Configuration.DATABASE_PASSWORD, postgres.password());
        }
    }

    private ConfigurableApplicationContext startEngine(Configuration configuration) {
        say("Starting the engine...");
        SpringApplication application = new SpringApplication(Studyloom.class);
        application.setEnvironment(configuration.environment());
        application.setRegisterShutdownHook(false);
        application.setLogStartupInfo(false);
        return services.start(application::run);
    }

    private void stop() {
        if (!stopping) {
            stopping = true;
            say("Stopping...");
            services.close();
            say("Stopped.");
        }
        services.close();
        stopped.complete(null);
    }

    private static Refusal explain(RuntimeException failure, DataFolder folder) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
            if (cause instanceof PortInUseException taken) {
                return Ports.taken(taken.getPort());
            }
        }
        String root = String.valueOf(
                NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BindException setting) {
                return Refusal.invalid(setting.getName().toString(), "This setting is not valid: " + root);
            }
        }
        return CannotStart.because(
                "The engine did not start: " + root.lines().findFirst().orElse("") + keepDetails(failure, folder));
    }

    private static String keepDetails(RuntimeException failure, DataFolder folder) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        try {
            Path file = folder.subfolder("logs").resolve("start-failure.log");
            DataFolder.write(file, trace.toString());
            return " (details in " + file + ")";
        } catch (IOException unwritable) {
            return "";
        }
    }
}
