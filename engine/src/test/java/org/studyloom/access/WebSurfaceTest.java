package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.bucket4j.TimeMeter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.HttpStatus;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.session.web.http.CookieSerializer;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;

class WebSurfaceTest {
    private static final WebSettings SETTINGS = new WebSettings(List.of("192.0.2.0/24", "2001:db8::1"), 60, 120);

    private final AtomicLong nanos = new AtomicLong();
    private final RateLimit limit = new RateLimit(SETTINGS, new TimeMeter() {
        @Override
        public long currentTimeNanos() {
            return nanos.get();
        }

        @Override
        public boolean isWallClockBased() {
            return false;
        }
    });

    @AfterEach
    void signOut() {
        SecurityContextHolder.clearContext();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            198.51.100.7 | 203.0.113.9                        | 198.51.100.7
            192.0.2.1    | 203.0.113.9                        | 203.0.113.9
            192.0.2.1    | 198.51.100.7, 203.0.113.9          | 203.0.113.9
            192.0.2.1    | 198.51.100.7, 203.0.113.9, 192.0.2.2 | 203.0.113.9
            192.0.2.1    | 203.0.113.9:50123                  | 203.0.113.9
            2001:db8::1  | [2001:db8::9]:443                  | 2001:db8:0:0:0:0:0:9
            192.0.2.1    | 203.0.113.9, unknown               | 192.0.2.1
            192.0.2.1    | ''                                 | 192.0.2.1
            """)
    void aForwardedAddressIsBelievedOnlyThroughListedProxies(String peer, String header, String sender)
            throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setRemoteAddr(peer);
        request.addHeader("X-Forwarded-For", header);
        MockFilterChain chain = new MockFilterChain();

        new TrustedProxies(SETTINGS.trustedProxies()).doFilter(request, new MockHttpServletResponse(), chain);

        assertThat(chain.getRequest().getRemoteAddr()).isEqualTo(sender);
    }

    @Test
    void aProxyThatIsNotAnAddressIsRefusedByName() {
        for (String wrong : List.of("proxy", "192.0.2.0/33")) {
            assertThatThrownBy(() -> new TrustedProxies(List.of(wrong))).hasMessageContaining(wrong);
        }
    }

    @Test
    void oneRunawayTabletHoldsUpNobodyElseAtItsAddress() {
        assertThat(admitted(200)).isEqualTo(120);
        for (int tablet = 1; tablet <= 50; tablet++) {
            Actor participant = new Actor(Actor.Kind.PARTICIPANT, new UUID(0, tablet), "S-" + tablet);
            SecurityContextHolder.getContext()
                    .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(participant, null, List.of()));
            assertThat(admitted(61)).isEqualTo(60);
        }

        nanos.addAndGet(Duration.ofSeconds(10).toNanos());

        assertThat(admitted(61)).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"https://studies.example.org,true", "http://localhost:8080,false"})
    void underTlsBrowsersAreHeldToItAndTheCookieIsSecure(String address, boolean overTls) {
        WebSecurity security =
                new WebSecurity(null, new Settings(URI.create(address), Path.of(""), false, false), SETTINGS);
        MockHttpServletRequest request = new MockHttpServletRequest();
        MockHttpServletResponse response = new MockHttpServletResponse();

        security.strictTransport().writeHeaders(request, response);
        security.sessionCookie().writeCookieValue(new CookieSerializer.CookieValue(request, response, "id"));

        assertThat(response.getHeader("Strict-Transport-Security")).isEqualTo(overTls ? "max-age=31536000" : null);
        assertThat(response.getCookie(SignedInSessions.COOKIE).getSecure()).isEqualTo(overTls);
    }

    private int admitted(int requests) {
        for (int i = 0; i < requests; i++) {
            MockHttpServletResponse response = new MockHttpServletResponse();
            try {
                limit.preHandle(new MockHttpServletRequest(), response, this);
            } catch (Refusal refusal) {
                assertThat(refusal.status()).isEqualTo(HttpStatus.TOO_MANY_REQUESTS);
                assertThat(response.getHeader("Retry-After")).isIn("1", "2");
                return i;
            }
        }
        return requests;
    }
}
