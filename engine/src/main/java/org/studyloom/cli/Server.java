package org.studyloom.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.studyloom.Studyloom;
import org.studyloom.embedded.CannotStart;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.embedded.Installation;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.embedded.Ports;
import org.studyloom.embedded.Postgres;
import org.studyloom.embedded.Services;
import org.studyloom.platform.Refusal;

/** Starts the database, the search node and the engine, and stops them in the opposite order on Ctrl-C. */
final class Server {
    private final Purpose purpose;
    private final PrintWriter progress;
    private final Services services = new Services();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private volatile boolean stopping;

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

    private Configuration configure(Address address, int port, DataFolder folder) {
        Configuration configuration =
                purpose == Purpose.DEMO ? Configuration.forDemo() : Configuration.forServing(folder.path());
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
        progress.println("Starting OpenSearch...");
        int port = Ports.free();
        configuration.fix(Configuration.SEARCH_URL, OpenSearch.url(port).toString());
        Runnable start = () -> services.start(
                        () -> new OpenSearch(folder, Installation.current().libraries(), port))
                .awaitReady();
        return CompletableFuture.runAsync(start).exceptionally(failure -> {
            if (!stopping) {
                String cause =
                        NestedExceptionUtils.getMostSpecificCause(failure).getMessage();
                progress.println("warning: audit search is unavailable. " + cause);
            }
            return null;
        });
    }

    private void startDatabase(Configuration configuration, DataFolder folder) {
        if (configuration.get(Configuration.DATABASE_URL).isEmpty()) {
            progress.println("Starting PostgreSQL in " + folder.path() + "...");
            Postgres postgres = services.start(() -> new Postgres(folder));
            postgres.awaitReady();
            configuration.fix(Configuration.DATABASE_URL, postgres.url());
            configuration.fix(Configuration.DATABASE_USER, Postgres.USER);
            configuration.fix(Configuration.DATABASE_PASSWORD, postgres.password());
        }
    }

    private ConfigurableApplicationContext startEngine(Configuration configuration) {
        progress.println("Starting the engine...");
        SpringApplication application = new SpringApplication(Studyloom.class);
        application.setEnvironment(configuration.environment());
        application.setRegisterShutdownHook(false);
        application.setLogStartupInfo(false);
        return services.start(application::run);
    }

    private void stop() {
        if (!stopping) {
            stopping = true;
            progress.println("Stopping...");
            services.close();
            progress.println("Stopped.");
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
