package org.studyloom.search;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import co.elastic.clients.json.jackson.JacksonJsonpMapper;
import co.elastic.clients.transport.rest_client.RestClientTransport;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.apache.http.Header;
import org.apache.http.HttpHost;
import org.apache.http.message.BasicHeader;
import org.elasticsearch.client.RestClient;
import org.elasticsearch.client.RestClientBuilder;
import org.jspecify.annotations.Nullable;

/** A connection to an OpenSearch or Elasticsearch cluster. Opening it sends nothing, so the cluster may be down. */
public final class SearchCluster implements Closeable {
    private static final int CONNECT_TIMEOUT_MS = 2_000;
    private static final int REPLY_TIMEOUT_MS = 20_000;

    private final ElasticsearchClient client;

    public SearchCluster(URI url, @Nullable String username, @Nullable String password) {
        RestClientBuilder builder = RestClient.builder(new HttpHost(url.getHost(), url.getPort(), url.getScheme()))
                .setRequestConfigCallback(
                        config -> config.setConnectTimeout(CONNECT_TIMEOUT_MS).setSocketTimeout(REPLY_TIMEOUT_MS))
                .setHttpClientConfigCallback(OpenSearchAdapter::install);
        if (url.getPath().length() > 1) {
            builder.setPathPrefix(url.getPath());
        }
        if (username != null && password != null) {
            String pair =
                    Base64.getEncoder().encodeToString((username + ":" + password).getBytes(StandardCharsets.UTF_8));
            builder.setDefaultHeaders(new Header[] {new BasicHeader("Authorization", "Basic " + pair)});
        }
        ObjectMapper mapper = new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
        client = new ElasticsearchClient(new RestClientTransport(builder.build(), new JacksonJsonpMapper(mapper)));
    }

    /** The audit index that is, or will be, behind the given alias. */
    public AuditIndex auditIndex(String alias) {
        return new AuditIndex(client, alias);
    }

    @Override
    public void close() throws IOException {
        client.close();
    }
}
