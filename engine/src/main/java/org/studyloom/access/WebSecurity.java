package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.session.web.http.CookieSerializer;
import org.springframework.session.web.http.DefaultCookieSerializer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.WebUtils;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;

/** Cookies, CSRF protection and response headers. Who may call a route is {@link RouteGuard}'s decision. */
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

    private static final Set<String> SIGN_IN_PATHS = Set.of("/api/sign-in", "/api/setup");

    private final RouteGuard guard;
    private final boolean overTls;

    WebSecurity(RouteGuard guard, Settings settings) {
        this.guard = guard;
        this.overTls = "https".equalsIgnoreCase(settings.baseUrl().getScheme());
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(guard).addPathPatterns("/api/**");
    }

    @Bean
    SecurityFilterChain filters(
            HttpSecurity http,
            ObjectProvider<BearerTokens> tokens,
            SignedInSessions sessions,
            StoredAccounts accounts,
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
                        .httpStrictTransportSecurity(
                                hsts -> hsts.includeSubDomains(false).requestMatcher(request -> overTls)))
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .sessionManagement(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .addFilterBefore(
                        new Identification(tokens, sessions, accounts, problems), AnonymousAuthenticationFilter.class)
                .build();
    }

    @Bean
    CookieSerializer sessionCookie() {
        DefaultCookieSerializer cookie = new DefaultCookieSerializer();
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
                        || SIGN_IN_PATHS.contains(request.getRequestURI()));
    }

    private static Refusal forged() {
        return Refusal.forbidden("The X-XSRF-TOKEN header does not match the XSRF-TOKEN cookie. Reload the page.");
    }
}
