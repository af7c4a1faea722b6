package org.studyloom.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Locale;
import org.studyloom.platform.Refusal;

/** Finds out early, before anything slow has started, whether a port can be had. */
public final class Ports {
    /** The only address that the embedded services listen on. */
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    public static int free() {
        return available(LOOPBACK, 0);
    }

    /** The port itself, or a free one for 0. */
    public static int available(String host, int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return probe.getLocalPort();
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage());
            if (cause.toLowerCase(Locale.ROOT).contains("in use")) {
                throw taken(port);
            }
            throw CannotStart.because("Cannot listen on " + host + ", port " + port + ": " + cause + ".");
        }
    }

    public static Refusal taken(int port) {
        return CannotStart.because("Port " + port + " is already in use. Choose another with --port.");
    }
}
