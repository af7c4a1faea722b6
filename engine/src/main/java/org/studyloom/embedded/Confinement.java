package org.studyloom.embedded;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a child process is started on this system. Where util-linux is at hand, it gets a session of its own, so that
 * Ctrl-C reaches the engine first, and the kernel stops it if the engine dies. PostgreSQL and OpenSearch refuse to run
 * as root, so under root they run as {@code nobody}.
 */
final class Confinement {
    private static final int NOBODY = 65534;
    private static final List<String> DIES_WITH_PARENT = List.of("setsid", "setpriv", "--pdeathsig", "TERM");
    private static final List<String> AS_NOBODY =
            List.of("--reuid", "" + NOBODY, "--regid", "" + NOBODY, "--clear-groups");

    private final List<String> prefix;

    private Confinement(List<String> prefix) {
        this.prefix = prefix;
    }

    /** For a program that works in the given folder, which becomes the child's own. */
    static Confinement of(Path program, Path folder) throws IOException {
        if (!isRoot()) {
            return new Confinement(succeeds(join(DIES_WITH_PARENT, List.of("true"))) ? DIES_WITH_PARENT : List.of());
        }
        handOver(folder);
        // The way there may lead through a folder that only root can enter. Grant the least that opens it.
        for (List<String> grant : List.of(List.<String>of(), keeping("dac_read_search"), keeping("dac_override"))) {
            List<String> prefix = join(join(DIES_WITH_PARENT, AS_NOBODY), grant);
            if (succeeds(join(prefix, List.of("test", "-x", program.toString(), "-a", "-w", folder.toString())))) {
                return new Confinement(prefix);
            }
        }
        throw CannotStart.because("The embedded services cannot run as root, and could not be started as the user"
                + " nobody. Install util-linux, or run Studyloom as an ordinary user.");
    }

    /** Makes the files the child's own. An ordinary user's files already are. */
    static void handOver(Path top) throws IOException {
        if (isRoot()) {
            try (Stream<Path> files = Files.walk(top)) {
                for (Path file : files.toList()) {
                    Files.setAttribute(file, "unix:uid", NOBODY, LinkOption.NOFOLLOW_LINKS);
                }
            }
        }
    }

    List<String> wrap(List<String> command) {
        return join(prefix, command);
    }

    static boolean succeeds(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private static boolean isRoot() {
        UnixSystem user = new UnixSystem();
        // For a user with no entry in the password file, Java 17 reports the id 0 and no name.
        return user.getUid() == 0 && user.getUsername() != null;
    }

    private static List<String> keeping(String capability) {
        return List.of(
                "--inh-caps", "+" + capability, "--ambient-caps", "+" + capability, "--securebits", "+no_setuid_fixup");
    }

    private static List<String> join(List<String> first, List<String> second) {
        List<String> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
