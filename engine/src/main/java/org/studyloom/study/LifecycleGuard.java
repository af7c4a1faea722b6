package org.studyloom.study;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Recording;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/**
 * Holds every request to the state of the study that it changes. A route that names its study or participant is refused
 * before its body is read. Any other is refused when it writes its audit entry, which rolls its change back.
 */
@Component
class LifecycleGuard implements HandlerInterceptor, WebMvcConfigurer {
    static final String ARCHIVED = "This study is archived, so nothing in it can be changed.";

    private static final String ATTRIBUTE = Part.class.getName();
    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final Set<Part> ALWAYS_OPEN = Set.of(Part.NOTHING, Part.ACCESS, Part.STATUS);

    private final JdbcClient jdbc;
    private final ProtocolAmendments amendments;
    private final Access access;

    private record Place(UUID studyId, UUID siteId) {}

    LifecycleGuard(JdbcClient jdbc, ProtocolAmendments amendments, Access access) {
        this.jdbc = jdbc;
        this.amendments = amendments;
        this.access = access;
    }

    /** Only staff are held by default: what a device or a mail provider reports has happened, and must be kept. */
    static Part partOf(String method, HandlerMethod route, boolean byStaff) {
        Affects stated = annotation(route, Affects.class);
        if (READING.contains(method) || (stated == null && !byStaff)) {
            return Part.NOTHING;
        }
        if (stated != null) {
            return stated.value();
        }
        Requires requires = annotation(route, Requires.class);
        if (requires == null) {
            return Part.RECORDS;
        }
        return switch (requires.value()) {
            case DESIGN -> Part.DESIGN;
            case ENROL -> Part.ENROLMENT;
            case AMEND -> Part.CONDUCT;
            case GRANT_ROLES, ADMINISTER -> Part.ACCESS;
            default -> Part.RECORDS;
        };
    }

    /** After the access checks, so that a study's state shows only to those who may see the study. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**").order(Ordered.LOWEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route) {
            Part part = partOf(request.getMethod(), route, isStaff(Actor.current()));
            if (!ALWAYS_OPEN.contains(part)) {
                request.setAttribute(ATTRIBUTE, part);
                studyOf(request).ifPresent(studyId -> require(part, studyId));
            }
        }
        return true;
    }

    @EventListener
    void on(Recording recording) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        UUID studyId = recording.studyId();
        if (studyId == null
                || request == null
                || !(request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST) instanceof Part part)) {
            return;
        }
        require(part, studyId);
        if (part == Part.DESIGN) {
            amendments
                    .open(studyId)
                    .ifPresent(open ->
                            recording.entry().detail("amendment", open.number()).reasonUnlessGiven(open.reason()));
        }
    }

    /** Arms are design, though they are set with the study's name. */
    @EventListener
    void on(StudyRevised revised) {
        if (!revised.before().arms().equals(revised.after().arms())) {
            require(Part.DESIGN, revised.after().id());
        }
    }

    private void require(Part part, UUID studyId) {
        jdbc.sql("select status from study where id = ?")
                .param(studyId)
                .query((row, number) -> Sql.word(row, "status", Study.Status.class))
                .optional()
                .map(status -> obstacle(part, status, studyId))
                .ifPresent(obstacle -> {
                    throw new Refusal(
                            HttpStatus.FORBIDDEN,
                            obstacle,
                            List.of(Finding.of(obstacle).withCode("study_status")));
                });
    }

    private @Nullable String obstacle(Part part, Study.Status status, UUID studyId) {
        if (status == Study.Status.ARCHIVED) {
            return ARCHIVED;
        }
        String standing = "This study is " + status.phrase();
        return switch (part) {
            case ENROLMENT ->
                status == Study.Status.ACTIVE
                        ? null
                        : standing + ", so nobody can be enrolled."
                                + (status == Study.Status.DRAFT ? " Take it live in Settings first." : "");
            case CONDUCT -> status.isLive() ? null : standing + ". This needs an active or paused study.";
            case DESIGN -> {
                if (status == Study.Status.COMPLETED) {
                    yield standing + ", so its design can no longer change.";
                }
                yield status == Study.Status.DRAFT || amendments.open(studyId).isPresent()
                        ? null
                        : standing + ", so its design changes only by amendment."
                                + " A study administrator opens one in Settings.";
            }
            default -> null;
        };
    }

    private Optional<UUID> studyOf(HttpServletRequest request) {
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                && variables.get("studyId") instanceof String studyId) {
            return id(studyId);
        }
        String[] path = request.getRequestURI().split("/", 5);
        if (path.length < 4 || !path[2].equals("participants")) {
            return Optional.empty();
        }
        return id(path[3])
                .flatMap(id -> jdbc.sql("select study_id, site_id from participant where id = ?")
                        .param(id)
                        .query((row, number) -> new Place(Sql.id(row, "study_id"), Sql.id(row, "site_id")))
                        .optional())
                .filter(place -> access.allows(Permission.VIEW_PARTICIPANTS, place.studyId(), place.siteId()))
                .map(Place::studyId);
    }

    private static boolean isStaff(Actor actor) {
        return actor.kind() != Actor.Kind.PARTICIPANT && actor.kind() != Actor.Kind.SYSTEM;
    }

    private static Optional<UUID> id(String text) {
        try {
            return Optional.of(UUID.fromString(text));
        } catch (IllegalArgumentException notAnId) {
            return Optional.empty();
        }
    }

    private static <A extends Annotation> @Nullable A annotation(HandlerMethod route, Class<A> type) {
        A own = route.getMethodAnnotation(type);
        return own != null ? own : route.getBeanType().getAnnotation(type);
    }
}
