package org.studyloom.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names a server's data folder. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:HOME:-${sys:user.home}}/.local/share/studyloom",
            description = "The server's folder for data and keys (default: ~/.local/share/studyloom).")
    private Path path;

    Path path() {
        return path;
    }
}
