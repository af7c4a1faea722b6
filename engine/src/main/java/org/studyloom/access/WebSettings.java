package org.studyloom.access;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code studyloom.web.*} settings.
 *
 * @param trustedProxies addresses or CIDR ranges whose {@code X-Forwarded-For} is believed
 * @param requestsPerMinute for each account, API key and participant; 0 for no limit
 * @param anonymousRequestsPerMinute for each address, counting only callers who are not signed in; 0 for no limit
 */
@ConfigurationProperties("studyloom.web")
record WebSettings(
        @DefaultValue List<String> trustedProxies,
        @DefaultValue("3000") int requestsPerMinute,
        @DefaultValue("1200") int anonymousRequestsPerMinute) {}
