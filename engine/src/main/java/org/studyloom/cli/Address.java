package org.studyloom.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say where a server listens. */
final class Address {
    private static final int HIGHEST_PORT = 65_535;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description = "The address to listen on (default: ${DEFAULT-VALUE}, this machine only).")
    private String host;

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "8080",
            description = "The port, or 0 for any free one (default: ${DEFAULT-VALUE}).")
    private int port;

    String host() {
        return host;
    }

    boolean isLocal() {
        return host.equals("127.0.0.1") || host.equals("localhost");
    }

    int port() {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new ParameterException(command.commandLine(), "--port must be from 0 to " + HIGHEST_PORT + ".");
        }
        return port;
    }

    /** The address of the server for people, unless the configuration gives another. */
    String url(int boundPort) {
        String name = switch (host) {
            case "127.0.0.1", "0.0.0.0", "::" -> "localhost";
            default -> host.contains(":") ? "[" + host + "]" : host;
        };
        return "http://" + name + ":" + boundPort;
    }
}
