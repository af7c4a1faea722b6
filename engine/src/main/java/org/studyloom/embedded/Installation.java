package org.studyloom.embedded;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Where the built parts of Studyloom are, in a checkout or in an unpacked release. */
public record Installation(Path home) {
    /** The launcher names the home. Tests run in the engine's folder, one below it. */
    public static Installation current() {
        return new Installation(Path.of(System.getProperty("studyloom.home", ".."))
                .toAbsolutePath()
                .normalize());
    }

    public Path libraries() {
        return part("engine/target/lib", "lib");
    }

    public Path demoStudy() {
        return part("ops/demo", "demo");
    }

    /** A release may be installed where its user cannot write. */
    public Path demoData() {
        String own = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return isRelease() ? Path.of(own, ".local/share/studyloom-demo") : home.resolve(".studyloom/demo");
    }

    Path staffApp() {
        return part("tasklist-ui/dist", "apps/staff");
    }

    Path participantApp() {
        return part("runner-pwa/dist", "apps/participant");
    }

    private Path part(String inCheckout, String inRelease) {
        return home.resolve(isRelease() ? inRelease : inCheckout);
    }

    private boolean isRelease() {
        return Files.exists(home.resolve("studyloom.jar"));
    }
}
