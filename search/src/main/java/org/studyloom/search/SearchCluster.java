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
import org.apache.http.Header;
import org.apache.http.HttpHost;
import org.apache.http.message.BasicHeader;
import org.elasticsearch.client.RestClient;
import org.elasticsearch.client.RestClientBuilder;

/** A connection to an OpenSearch or Elasticsearch cluster. Opening it sends nothing, so the cluster may be down. */
public final class SearchCluster implements Closeable {
    private static final int CONNECT_TIMEOUT_MS = 2_000;
    private static final int REPLY_TIMEOUT_MS = 20_000;

    private final ElasticsearchClient client;

    public SearchCluster(Endpoint endpoint) {
        URI url = endpoint.url();
        RestClientBuilder builder = RestClient.builder(new HttpHost(url.getHost(), url.getPort(), url.getScheme()))
                .setRequestConfigCallback(
                        config -> config.setConnectTimeout(CONNECT_TIMEOUT_MS).setSocketTimeout(REPLY_TIMEOUT_MS))
                .setHttpClientConfigCallback(http -> {
                    endpoint.tls().ifPresent(http::setSSLContext);
                    return OpenSearchAdapter.install(http);
                });
        if (url.getPath().length() > 1) {
            builder.setPathPrefix(url.getPath());
        }
        endpoint.authorization()
                .ifPresent(value -> builder.setDefaultHeaders(new Header[] {new BasicHeader("Authorization", value)}));
        ObjectMapper mapper = new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
        client = new ElasticsearchClient(new RestClientTransport(builder.build(), new JacksonJsonpMapper(mapper)));
    }

    /** The indexes whose names begin with the prefix. */
    public Indexes indexes(String prefix) {
        return new Indexes(client, prefix);
    }

    @Override
    public void close() throws IOException {
        client.close();
    }
}
