package org.studyloom.link;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.studyloom.access.BearerTokens;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;

/**
 * Knows a device by its bearer token, lapsed or not, and then keeps a lapsed one away from every route but those that
 * take its data.
 */
@Component
class DeviceTokens implements BearerTokens, HandlerInterceptor, WebMvcConfigurer {
    private final JdbcClient jdbc;
    private final Clock clock;

    DeviceTokens(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    @Override
    public Optional<Actor> authenticate(String token, HttpServletRequest request) {
        return jdbc.sql("""
                        select s.*, p.code from participant_sign_in s join participant p on p.id = s.participant_id
                        where s.token_hash = ?
                        """)
                .param(Hashes.sha256(token))
                .query((row, number) -> {
                    SignIn signIn = SignIn.read(row, number);
                    request.setAttribute(SignIn.ATTRIBUTE, signIn);
                    return new Actor(Actor.Kind.PARTICIPANT, signIn.participantId(), row.getString("code"));
                })
                .optional();
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getAttribute(SignIn.ATTRIBUTE) instanceof SignIn signIn
                && handler instanceof HandlerMethod route
                && signIn.hasLapsed(clock.instant())
                && !route.hasMethodAnnotation(DeliversData.class)) {
            throw Denial.LAPSED.refusal();
        }
        return true;
    }
}
