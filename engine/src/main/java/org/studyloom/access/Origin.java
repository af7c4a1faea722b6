package org.studyloom.access;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/** The scheme, host and port of a web address, written one way so that two can be compared as text. */
record Origin(String scheme, String host, int port) {
    private static final int MAX_LENGTH = 2000;
    private static final int MAX_PORT = 65_535;

    /** Refuses anything but a plain http or https address, naming the field at {@code path}. */
    static URI parse(String path, @Nullable String address) {
        URI url;
        try {
            url = new URI(Refusal.requiredText(path, address, MAX_LENGTH));
        } catch (URISyntaxException e) {
            throw notAnAddress(path);
        }
        if (url.getRawUserInfo() != null) {
            throw Refusal.invalid(path, "Leave the username and password out of the address.");
        }
        boolean web = "https".equalsIgnoreCase(url.getScheme()) || "http".equalsIgnoreCase(url.getScheme());
        if (!web || url.getHost() == null || url.getPort() == 0 || url.getPort() > MAX_PORT) {
            throw notAnAddress(path);
        }
        return url;
    }

    static Origin of(URI url) {
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        return new Origin(
                scheme, url.getHost().toLowerCase(Locale.ROOT), url.getPort() < 0 ? usualPort(scheme) : url.getPort());
    }

    @Override
    public String toString() {
        return scheme + "://" + host + (port == usualPort(scheme) ? "" : ":" + port);
    }

    private static int usualPort(String scheme) {
        return scheme.equals("https") ? 443 : 80;
    }

    private static Refusal notAnAddress(String path) {
        return Refusal.invalid(path, "Give a full web address, such as https://redcap.example.org/api/.");
    }
}
