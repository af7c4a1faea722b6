package org.studyloom.search;

import org.apache.http.HttpHeaders;
import org.apache.http.HttpRequestInterceptor;
import org.apache.http.HttpResponseInterceptor;
import org.apache.http.impl.nio.client.HttpAsyncClientBuilder;

/**
 * Lets the Elasticsearch client talk to OpenSearch, which answers 406 to the client's vendor media types and does not
 * send the product header that the client looks for. Elasticsearch accepts the plain media type too.
 */
final class OpenSearchAdapter {
    private static final String JSON = "application/json";

    private OpenSearchAdapter() {}

    static HttpAsyncClientBuilder install(HttpAsyncClientBuilder http) {
        HttpRequestInterceptor plainJson = (request, context) -> {
            request.setHeader(HttpHeaders.ACCEPT, JSON);
            if (request.containsHeader(HttpHeaders.CONTENT_TYPE)) {
                request.setHeader(HttpHeaders.CONTENT_TYPE, JSON);
            }
        };
        HttpResponseInterceptor product =
                (response, context) -> response.setHeader("X-Elastic-Product", "Elasticsearch");
        return http.addInterceptorLast(plainJson).addInterceptorLast(product);
    }
}
