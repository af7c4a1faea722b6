package org.studyloom.link;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.studyloom.access.BearerTokens;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Sql;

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
    public Optional<Actor> authenticate(String token) {
        return jdbc.sql("""
                        select p.id, p.code from participant_sign_in s join participant p on p.id = s.participant_id
                        where s.token_hash = ?
                        """)
                .param(Hashes.sha256(token))
                .query((row, number) -> new Actor(Actor.Kind.PARTICIPANT, Sql.id(row, "id"), row.getString("code")))
                .optional();
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (Actor.current().kind() == Actor.Kind.PARTICIPANT && handler instanceof HandlerMethod route) {
            String token = request.getHeader(HttpHeaders.AUTHORIZATION)
                    .substring("Bearer ".length())
                    .strip();
            SignIn signIn = jdbc.sql("select * from participant_sign_in where token_hash = ?")
                    .param(Hashes.sha256(token))
                    .query(SignIn::read)
                    .single();
            if (signIn.hasLapsed(clock.instant()) && !route.hasMethodAnnotation(DeliversData.class)) {
                throw Denial.LAPSED.refusal();
            }
            request.setAttribute(SignIn.ATTRIBUTE, signIn);
        }
        return true;
    }
}
