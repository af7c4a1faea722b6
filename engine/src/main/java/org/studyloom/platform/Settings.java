package org.studyloom.platform;

import java.net.URI;
import java.nio.file.Path;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code studyloom.*} settings that several capabilities share.
 *
 * @param baseUrl the address that people reach the server at, for links in messages
 * @param dataDir the folder for keys and for the embedded services' data
 * @param demo whether this is the demo, with its clock control and inbox
 * @param backgroundWork whether this node runs the sending workers, the sealer and the indexer by itself
 */
@ConfigurationProperties("studyloom")
public record Settings(
        URI baseUrl,
        Path dataDir,
        @DefaultValue("false") boolean demo,
        @DefaultValue("true") boolean backgroundWork) {

    /** The full address of a path that starts with a slash. */
    public String url(String path) {
        return baseUrl.toString().replaceFirst("/$", "") + path;
    }
}
