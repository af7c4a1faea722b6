package org.studyloom.monitoring;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Settings;
import org.studyloom.search.AuditIndex;
import org.studyloom.search.SearchCluster;

@Configuration(proxyBeanMethods = false)
class SearchConfiguration {
    /** @param index the alias of the audit index; installations that share a cluster need one each */
    @ConfigurationProperties("studyloom.search")
    record SearchSettings(
            URI url,
            @Nullable String username,
            @Nullable String password,
            @DefaultValue("studyloom-audit") String index) {}

    @Bean
    SearchCluster searchCluster(SearchSettings search) {
        return new SearchCluster(search.url(), search.username(), search.password());
    }

    @Bean
    AuditIndex auditIndex(SearchCluster cluster, SearchSettings search) {
        return cluster.auditIndex(search.index());
    }

    @Bean
    BackgroundLoop indexing(Indexer indexer, Settings settings) {
        return new BackgroundLoop("Indexing the audit trail", settings, indexer::catchUp);
    }
}
