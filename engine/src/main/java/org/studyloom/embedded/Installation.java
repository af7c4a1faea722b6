package org.studyloom.embedded;

import java.nio.file.Path;

/** Where the built parts of Studyloom are. */
public record Installation(Path home) {
    /** The launcher names the home. Tests run in the engine's folder, one below it. */
    public static Installation current() {
        return new Installation(Path.of(System.getProperty("studyloom.home", ".."))
                .toAbsolutePath()
                .normalize());
    }

    public Path libraries() {
        return home.resolve("engine/target/lib");
    }

    public Path demoStudy() {
        return home.resolve("ops/demo");
    }

    Path staffApp() {
        return home.resolve("tasklist-ui/dist");
    }

    Path participantApp() {
        return home.resolve("runner-pwa/dist");
    }
}
