package org.studyloom.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.studyloom.access.FirstAdministrator;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = {
            "Serves real studies.",
            "The database and search are embedded, unless studyloom.yml in the data folder or the environment names"
                    + " external ones. See docs/configuration.md."
        })
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private Address address;

    @Mixin
    private CommandOutput output;

    @Mixin
    private DataOption data;

    /** @param setupUrl the one-time link that creates the first administrator, while there is none */
    private record Ready(String url, @Nullable String setupUrl) {}

    @Override
    public Integer call() {
        Server server = new Server(Purpose.SERVE, command.commandLine().getErr());
        return output.run(() -> server.run(address, data.path(), engine -> {}, engine -> announce(server, engine)));
    }

    private void announce(Server server, ApplicationContext engine) {
        if (!engine.getEnvironment().containsProperty("spring.mail.host")) {
            server.warn("No email can be sent until spring.mail.host is set.");
        }
        if (!address.isLocal()
                && "localhost".equals(engine.getBean(Settings.class).baseUrl().getHost())) {
            server.warn("Links lead to localhost until studyloom.base-url is set.");
        }
        Ready ready = new Ready(
                engine.getBean(Settings.class).url("/"),
                engine.getBean(FirstAdministrator.class).link().orElse(null));
        output.print(ready, out -> {
            out.println("\nStudyloom is ready at " + ready.url());
            if (ready.setupUrl() != null) {
                out.println("\nCreate the first administrator with this link, which works once:");
                out.println("  " + ready.setupUrl());
            }
            out.println("\nPress Ctrl-C to stop.");
        });
    }
}
