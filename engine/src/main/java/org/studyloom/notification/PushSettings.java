package org.studyloom.notification;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.PatternMatchUtils;

/**
 * A browser tells us where to post its notifications, so without a list any participant could aim the server anywhere.
 *
 * @param origins the push services that may be called, where {@code *} stands for part of a host name
 */
@ConfigurationProperties("studyloom.push")
record PushSettings(
        @DefaultValue({
            "https://fcm.googleapis.com",
            "https://*.push.services.mozilla.com",
            "https://*.push.apple.com",
            "https://*.notify.windows.com"
        })
        List<String> origins) {

    boolean allows(String endpoint) {
        try {
            URI url = new URI(endpoint);
            if (url.getHost() == null || url.getUserInfo() != null) {
                return false;
            }
            String origin = url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
            return origins.stream()
                    .anyMatch(allowed -> PatternMatchUtils.simpleMatch(allowed, origin.toLowerCase(Locale.ROOT)));
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
