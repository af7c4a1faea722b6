package org.studyloom.telemetry;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.actuate.metrics.system.DiskSpaceMetricsBinder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.studyloom.platform.Settings;

/**
 * Serves the metrics to whoever has the token in the settings. It is not an API key: those belong to one study, expire,
 * and need the database, which is when an operator most wants the metrics.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class Metrics {
    private static final MediaType TEXT_FORMAT = MediaType.valueOf("text/plain;version=0.0.4;charset=utf-8");

    @Bean
    PrometheusMeterRegistry prometheus() {
        return new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    }

    /** In place of Spring's, which measures the working folder. */
    @Bean
    DiskSpaceMetricsBinder dataFolderSpace(Settings settings) {
        return new DiskSpaceMetricsBinder(List.of(settings.dataDir().toFile()), List.of());
    }

    @Bean
    RouterFunction<ServerResponse> scraping(
            PrometheusMeterRegistry registry, Gauges gauges, @Value("${studyloom.metrics.token:}") String token) {
        return RouterFunctions.route()
                .GET("/actuator/prometheus", request -> !token.isBlank(), request -> {
                    if (!bears(request, token)) {
                        return ServerResponse.status(HttpStatus.UNAUTHORIZED)
                                .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
                                .build();
                    }
                    gauges.refresh();
                    return ServerResponse.ok().contentType(TEXT_FORMAT).body(registry.scrape());
                })
                .build();
    }

    private static boolean bears(ServerRequest request, String token) {
        String given = String.valueOf(request.headers().firstHeader(HttpHeaders.AUTHORIZATION));
        return MessageDigest.isEqual(
                given.replaceFirst("(?i)^bearer +", "Bearer ").getBytes(StandardCharsets.UTF_8),
                ("Bearer " + token).getBytes(StandardCharsets.UTF_8));
    }
}
