package org.studyloom.indexing;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;
import org.studyloom.search.Endpoint;
import org.studyloom.search.Indexes;
import org.studyloom.search.SearchCluster;

@Configuration(proxyBeanMethods = false)
class SearchConfiguration {
    static final String USUAL_PREFIX = "studyloom";

    /**
     * @param certificate a PEM file of the authority that signed the cluster's certificate, if the JDK does not know it
     * @param prefix begins the name of each index; installations that share a cluster need one each
     */
    @ConfigurationProperties("studyloom.search")
    record SearchSettings(
            URI url,
            @Nullable String username,
            @Nullable String password,
            @Nullable Path certificate,
            @DefaultValue(USUAL_PREFIX) String prefix) {}

    @Bean
    SearchCluster searchCluster(SearchSettings search) {
        try {
            return new SearchCluster(
                    new Endpoint(search.url(), search.username(), search.password(), search.certificate()));
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("studyloom.search.certificate", String.valueOf(e.getMessage()));
        }
    }

    @Bean
    Indexes indexes(SearchCluster cluster, SearchSettings search) {
        return cluster.indexes(checkedPrefix("studyloom.search.prefix", search.prefix()));
    }

    @Bean
    BackgroundLoop indexingLoop(Indexer indexer, Settings settings) {
        return new BackgroundLoop("Indexing", settings, indexer::catchUp);
    }

    static String checkedPrefix(String setting, String prefix) {
        if (!prefix.matches("[a-z0-9][a-z0-9_]{0,63}")) {
            throw Refusal.invalid(setting, "Use lower-case letters, digits and underscores, up to 64.");
        }
        return prefix;
    }
}
