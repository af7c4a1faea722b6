package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.participant.Participant;

/** Walks the routes that the running application has, so a new one is checked without being listed here. */
class EveryRouteTest extends EngineTest {
    /** Opening a route to everyone takes a line here as well as its annotation. */
    private static final List<String> OPEN_TO_EVERYONE = List.of(
            "/api/openapi.json.*", "/api/sign-in", "/api/setup", "/api/sign-ins/.*", "/api/demo", "/api/.*twilio.*");

    @Autowired
    Staff staff;

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mappings;

    private record Route(HttpMethod method, String path, MediaType consumes, RouteRule rule) {
        boolean needs(Predicate<Permission> test) {
            return rule.permission() != null && test.test(rule.permission());
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    @Test
    void everyRouteSaysWhoMayCallIt() {
        assertThat(routes(route -> true)).allMatch(route -> route.rule().isStated());
    }

    @Test
    void onlyTheKnownFewAreOpenToEveryone() {
        assertThat(routes(route -> route.rule().anonymous()))
                .allMatch(route -> OPEN_TO_EVERYONE.stream().anyMatch(route.path()::matches));
    }

    @Test
    void noOtherAnswersAnAnonymousCallerOrAWrongToken() throws Exception {
        Participant participant = staff.enrol(staff.study().toronto(), "S-001");
        for (Route route : routes(route -> !route.rule().anonymous())) {
            assertThat(call(Caller.anonymous(mvc), route, participant))
                    .as("%s", route)
                    .isEqualTo(401);
            assertThat(call(Caller.bearer(mvc, "wrong"), route, participant))
                    .as("%s", route)
                    .isEqualTo(401);
        }
    }

    @Test
    void eachRoleIsRefusedWhereItLacksThePermission() throws Exception {
        Staff.TestStudy study = staff.study();
        Participant participant = staff.enrol(study.toronto(), "S-001");
        for (Role role : Role.values()) {
            Caller caller = staff.as(role, study);
            for (Route route : routes(route -> route.needs(permission -> !role.has(permission)))) {
                assertThat(call(caller, route, participant))
                        .as("%s as %s", route, role)
                        .isEqualTo(403);
            }
        }
    }

    @Test
    void anotherStudysAdministratorGetsNothingOfThisStudy() throws Exception {
        Participant participant = staff.enrol(staff.study().toronto(), "S-001");
        Caller outsider = staff.as(Role.STUDY_ADMIN, staff.study());
        for (Route route : routes(route -> route.path().contains("{studyId}"))) {
            assertThat(call(outsider, route, participant)).as("%s", route).isEqualTo(403);
        }
    }

    @Test
    void anotherSitesAdministratorReadsNothingOfAParticipant() throws Exception {
        Staff.TestStudy study = staff.study();
        Participant participant = staff.enrol(study.toronto(), "S-001");
        Caller neighbour = staff.as(Role.STUDY_ADMIN, study.berlin());
        for (Route route : routes(
                route -> route.method().equals(HttpMethod.GET) && route.path().contains("/participants/{"))) {
            assertThat(call(neighbour, route, participant)).as("%s", route).isIn(403, 404);
        }
    }

    private static int call(Caller caller, Route route, Participant participant) throws Exception {
        String path = route.path()
                .replace("{studyId}", participant.studyId().toString())
                .replaceAll("\\{[^}]+}", participant.id().toString());
        return caller.send(MockMvcRequestBuilders.request(route.method(), path)
                        .contentType(route.consumes())
                        .content("{}"))
                .andReturn()
                .getResponse()
                .getStatus();
    }

    private List<Route> routes(Predicate<Route> wanted) {
        List<Route> routes = new ArrayList<>();
        mappings.getHandlerMethods().forEach((mapping, handler) -> {
            MediaType consumes = mapping.getConsumesCondition().getConsumableMediaTypes().stream()
                    .filter(MediaType::isConcrete)
                    .findFirst()
                    .orElse(MediaType.APPLICATION_JSON);
            Set<RequestMethod> methods = mapping.getMethodsCondition().getMethods();
            for (String path : mapping.getPatternValues()) {
                for (RequestMethod method : methods.isEmpty() ? Set.of(RequestMethod.GET) : methods) {
                    routes.add(new Route(method.asHttpMethod(), path, consumes, RouteRule.of(handler)));
                }
            }
        });
        routes.removeIf(route -> !route.path().startsWith("/api/") || !wanted.test(route));
        assertThat(routes).isNotEmpty();
        return routes;
    }
}
