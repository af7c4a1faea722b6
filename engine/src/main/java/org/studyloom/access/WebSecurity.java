package org.studyloom.access;

import io.github.bucket4j.TimeMeter;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.security.web.header.HeaderWriter;
import org.springframework.security.web.header.writers.HstsHeaderWriter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.session.web.http.CookieSerializer;
import org.springframework.session.web.http.DefaultCookieSerializer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.WebUtils;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;

/** Cookies, CSRF protection, rate limits and response headers. Who may call a route is {@link RouteGuard}'s decision. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class WebSecurity implements WebMvcConfigurer {
    /** Mantine and jsPsych write style elements, so inline styles are allowed. Inline script and eval are not. */
    private static final String CONTENT_SECURITY_POLICY = String.join(
            "; ",
            "default-src 'self'",
            "script-src 'self'",
            "style-src 'self' 'unsafe-inline'",
            "img-src 'self' data: blob:",
            "media-src 'self' blob:",
            "connect-src 'self' blob:",
            "font-src 'self' data:",
            "object-src 'none'",
            "base-uri 'none'",
            "form-action 'self'",
            "frame-ancestors 'none'");

    private static final String PERMISSIONS_POLICY = "camera=(), microphone=(), geolocation=(), payment=(), usb=()";
    private static final Pattern SIGN_IN_PATHS = Pattern.compile("/api/(setup|sign-in(/.*)?)");

    private final RouteGuard guard;
    private final WebSettings web;
    private final boolean overTls;

    WebSecurity(RouteGuard guard, Settings settings, WebSettings web) {
        this.guard = guard;
        this.web = web;
        this.overTls = "https".equalsIgnoreCase(settings.baseUrl().getScheme());
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new RateLimit(web, TimeMeter.SYSTEM_NANOTIME))
                .addPathPatterns("/api/**")
                .order(Ordered.HIGHEST_PRECEDENCE);
        registry.addInterceptor(guard).addPathPatterns("/api/**");
    }

    @Bean
    SecurityFilterChain filters(
            HttpSecurity http,
            Callers callers,
            @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems)
            throws Exception {
        CookieCsrfTokenRepository csrfCookie = CookieCsrfTokenRepository.withHttpOnlyFalse();
        csrfCookie.setCookieCustomizer(cookie -> cookie.sameSite("Lax").secure(overTls));
        CsrfTokenRequestAttributeHandler csrfHeader = new CsrfTokenRequestAttributeHandler();
        // With no attribute name the token is loaded on every request, so a browser has its cookie before it posts.
        csrfHeader.setCsrfRequestAttributeName(null);
        return http.csrf(csrf -> csrf.csrfTokenRepository(csrfCookie)
                        .csrfTokenRequestHandler(csrfHeader)
                        .requireCsrfProtectionMatcher(WebSecurity::couldBeForged))
                .exceptionHandling(handling -> handling.accessDeniedHandler(
                        (request, response, denied) -> problems.resolveException(request, response, null, forged())))
                .headers(headers -> headers.contentSecurityPolicy(csp -> csp.policyDirectives(CONTENT_SECURITY_POLICY))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.NO_REFERRER))
                        .permissionsPolicyHeader(permissions -> permissions.policy(PERMISSIONS_POLICY))
                        .httpStrictTransportSecurity(HeadersConfigurer.HstsConfig::disable)
                        .addHeaderWriter(strictTransport()))
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .sessionManagement(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .addFilterBefore(new TrustedProxies(web.trustedProxies()), CsrfFilter.class)
                .addFilterBefore(new Identification(callers, problems), AnonymousAuthenticationFilter.class)
                .build();
    }

    /** By the public address and not by the request, which reaches us over plain HTTP from the proxy. */
    HeaderWriter strictTransport() {
        return new HstsHeaderWriter(request -> overTls, Duration.ofDays(365).toSeconds(), false);
    }

    @Bean
    CookieSerializer sessionCookie() {
        DefaultCookieSerializer cookie = new DefaultCookieSerializer() {
            /** The apps' files need no session, so they load while the database is away. */
            @Override
            public List<String> readCookieValues(HttpServletRequest request) {
                return request.getRequestURI().startsWith("/api/") ? super.readCookieValues(request) : List.of();
            }
        };
        cookie.setCookieName(SignedInSessions.COOKIE);
        cookie.setSameSite("Lax");
        cookie.setUseSecureCookie(overTls);
        return cookie;
    }

    /**
     * Another site can make a browser send its cookie or a sign-in form, but not a bearer token. Participants'
     * sign-ins ignore the cookie, which a coordinator's browser may also hold.
     */
    private static boolean couldBeForged(HttpServletRequest request) {
        return CsrfFilter.DEFAULT_CSRF_MATCHER.matches(request)
                && Identification.bearerToken(request).isEmpty()
                && !request.getRequestURI().startsWith("/api/sign-ins/")
                && (WebUtils.getCookie(request, SignedInSessions.COOKIE) != null
                        || SIGN_IN_PATHS.matcher(request.getRequestURI()).matches());
    }

    private static Refusal forged() {
        return Refusal.forbidden("The X-XSRF-TOKEN header does not match the XSRF-TOKEN cookie. Reload the page.");
    }
}
