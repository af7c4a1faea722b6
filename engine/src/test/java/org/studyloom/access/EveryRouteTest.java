package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.PopulatedStudy.Row;
import org.studyloom.access.RouteWalk.Reply;
import org.studyloom.session.Phones;

/**
 * Walks the routes that the running application has, so a new one is checked without being listed here. The ids that it
 * puts into their paths are real ones, read from whichever tables the database has.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EveryRouteTest extends EngineTest {
    /** Opening a route to everyone takes a line here as well as its annotation. */
    private static final List<String> OPEN_TO_EVERYONE = List.of(
            "/api/openapi.json.*",
            "/api/sign-in(/options|/reset-requests|/link|/password|/provider|/provider/return)?",
            "/api/setup",
            "/api/sign-ins/.*",
            "/api/demo",
            "/api/.*twilio.*");

    @Autowired
    Staff staff;

    @Autowired
    Phones phones;

    @Autowired
    PopulatedStudy populated;

    @Autowired
    InstrumentLimits limits;

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mappings;

    private PopulatedStudy.Made made;
    private List<Row> participantsRows;
    private List<Row> allRows;
    private RouteWalk walk;

    /** Once for all tests, since none of them may get to change anything. */
    @BeforeEach
    void populate() throws Exception {
        if (made == null) {
            made = populated.make();
            populated.review(made);
            participantsRows =
                    populated.rowsWhere("participant_id", made.participant().id());
            participantsRows.add(new Row("participant", made.participant().id()));
            // A signature names its participant only through its request.
            participantsRows.add(jdbc.sql("""
                    select s.id from signature s join signature_request r on r.id = s.request_id
                    where r.participant_id = ?
                    """)
                    .param(made.participant().id())
                    .query((row, number) -> new Row("signature", row.getObject("id", UUID.class)))
                    .single());
            allRows = new ArrayList<>(participantsRows);
            populated.rowsWhere("study_id", made.study().id()).stream()
                    .filter(row -> participantsRows.stream()
                            .noneMatch(own -> own.table().equals(row.table())))
                    .forEach(allRows::add);
            walk = new RouteWalk(mappings, made, allRows);
        }
    }

    @Test
    void everyRouteSaysWhoMayCallIt() {
        assertThat(walk.routes(route -> true)).allMatch(route -> route.rule().isStated());
    }

    @Test
    void noRouteLiesOutsideTheGuardedPaths() {
        assertThat(Route.all(mappings))
                .filteredOn(route -> !route.path().startsWith("/api/"))
                .allMatch(route -> route.path().equals("/error")
                        || route.handler().getBeanType().getPackageName().matches(".*\\.(platform|embedded)"));
    }

    @Test
    void onlyTheKnownFewAreOpenToEveryone() {
        assertThat(walk.routes(route -> route.rule().anonymous()))
                .allMatch(route -> OPEN_TO_EVERYONE.stream().anyMatch(route.path()::matches));
    }

    @Test
    void noOtherAnswersAnAnonymousCallerOrAWrongToken() throws Exception {
        for (Caller caller : List.of(Caller.anonymous(mvc), Caller.bearer(mvc, "wrong"))) {
            assertAll(401, caller, route -> !route.rule().anonymous());
        }
    }

    @Test
    void eachRoleIsRefusedWhereItLacksThePermission() throws Exception {
        for (Role role : Role.values()) {
            assertAll(
                    403,
                    staff.as(role, made.study()),
                    route -> route.needs(permission -> !role.has(permission))
                            || (route.rule().participant()
                                    && route.rule().permission() == null
                                    && role == Role.STUDY_ADMIN));
        }
    }

    @Test
    void aParticipantIsRefusedWhateverIsForStaff() throws Exception {
        assertAll(
                403,
                made.phone().api(),
                route -> !route.rule().anonymous() && !route.rule().participant());
    }

    @Test
    void anotherStudysAdministratorGetsNothingOfThisStudy() throws Exception {
        Staff.TestStudy other = staff.study();
        Caller outsider = staff.as(Role.STUDY_ADMIN, other);

        assertAll(403, outsider, route -> route.path().contains("{studyId}"));
        assertOutOfReach(outsider, other.id(), allRows, route -> route.rule().permission() != null);
    }

    @Test
    void anotherSitesAdministratorGetsNothingOfAParticipant() throws Exception {
        Caller neighbour = staff.as(Role.STUDY_ADMIN, made.study().berlin());

        assertOutOfReach(
                neighbour,
                made.study().id(),
                participantsRows,
                route -> route.rule().permission() != null);
        assertNeverShown(
                neighbour, List.of(PopulatedStudy.CODE, made.participant().id().toString()));
    }

    @Test
    void anotherParticipantGetsNothingOfThisOne() throws Exception {
        Caller other = phones.of(staff.enrol(made.study().toronto(), "S-002")).api();

        assertOutOfReach(
                other,
                made.study().id(),
                participantsRows,
                route -> route.rule().participant());
    }

    @Test
    void aMonitorIsNeverShownAnIdentity() throws Exception {
        assertNeverShown(staff.as(Role.MONITOR, made.study()), PopulatedStudy.IDENTITY);
        assertNeverShown(staff.as(Role.DATA_MANAGER, made.study()), PopulatedStudy.IDENTITY);
    }

    @Test
    void theWidestCustomRoleShowsNoneOfWhatItLacks() throws Exception {
        assertNeverShown(widestRoleWithout(Permission.VIEW_DATA), PopulatedStudy.MOOD);
        assertNeverShown(widestRoleWithout(Permission.VIEW_IDENTITIES), PopulatedStudy.IDENTITY);
    }

    @Test
    void aHiddenInstrumentIsNeverShownEvenToAnAdministrator() throws Exception {
        Caller limited = staff.as(Role.STUDY_ADMIN, made.study());
        limits.set(limited.id(), made.study().id(), "survey:mood", InstrumentLimits.Level.HIDDEN);

        assertNeverShown(limited, PopulatedStudy.MOOD);
    }

    @Test
    void anInstrumentThatMayNotBeExportedLeavesInNoFile() throws Exception {
        Caller limited = staff.as(Role.STUDY_ADMIN, made.study());
        limits.set(limited.id(), made.study().id(), "survey:mood", InstrumentLimits.Level.VIEW_ONLY);

        assertThat(walk.over(limited, made.study().id(), allRows, Route::reads))
                .filteredOn(reply -> PopulatedStudy.MOOD.stream().anyMatch(reply.body()::contains))
                .isNotEmpty()
                .filteredOn(Reply::file)
                .isEmpty();
    }

    @Test
    void theWalkReachesWhatTheOthersAreKeptFrom() throws Exception {
        List<Reply> replies = walk.over(made.admin(), made.study().id(), allRows, Route::reads);
        String everything = replies.stream().map(Reply::body).collect(Collectors.joining());

        assertThat(everything)
                .contains(PopulatedStudy.CODE, PopulatedStudy.IDENTITY.get(0), PopulatedStudy.MOOD.get(0));
        assertThat(replies)
                .filteredOn(reply -> reply.body().contains(PopulatedStudy.MOOD.get(0)))
                .map(reply -> reply.route().path())
                .contains(
                        "/api/records/{type}/{id}", "/api/signatures/{id}/pdf", "/api/participants/{id}/personal-data");
        assertThat(replies).filteredOn(reply -> reply.status() == 500).isEmpty();
        assertThat(replies.stream().filter(reply -> reply.status() == 200).map(Reply::table))
                .contains(
                        "participant",
                        "session",
                        "survey_response",
                        "visit_window",
                        "staff_task",
                        "battery_version",
                        "data_query",
                        "signature_request");
    }

    @Test
    void anApiKeyGoesNoFurtherThanItsPermissions() throws Exception {
        Caller key = key(made.admin(), made.study(), Set.of());

        assertAll(
                403,
                key,
                route -> route.needs(permission -> permission != Permission.VIEW_STUDY)
                        || (route.rule().signedIn() && !route.rule().orApiKey()));
        assertThat(walk.routes(route -> route.rule().orApiKey())).allMatch(Route::reads);
    }

    @Test
    void theWidestApiKeyCannotSignOrGrantOrLeaveItsStudy() throws Exception {
        Set<Permission> all =
                Arrays.stream(Permission.values()).filter(ApiKey::mayHold).collect(Collectors.toSet());
        Staff.TestStudy other = staff.study();
        Account owner = staff.account(Role.STUDY_ADMIN, other.id(), null);
        Caller.json(made.admin()
                .post(
                        "/api/studies/{id}/grants",
                        Map.of("username", owner.username(), "role", "study_admin"),
                        made.study().id()));
        Caller elsewhere = key(staff.signIn(owner), other, all);

        assertAll(
                403,
                key(made.admin(), made.study(), all),
                route -> route.needs(permission -> !all.contains(permission)));
        assertAll(403, elsewhere, route -> route.path().contains("{studyId}"));
        assertOutOfReach(elsewhere, other.id(), participantsRows, route -> route.reads() && route.needs(all::contains));
    }

    /** Adds each permission that the server lets such a role take. A prerequisite comes before what needs it. */
    private Caller widestRoleWithout(Permission lacking) throws Exception {
        UUID studyId = made.study().id();
        List<Permission> held = new ArrayList<>();
        Map<String, Object> role =
                Map.of("name", "No " + lacking, "based_on", "clinician_reviewer", "permissions", held);
        String id = Caller.json(made.admin().post("/api/studies/{id}/roles", role, studyId))
                .path("id")
                .asText();
        for (Permission permission : EnumSet.complementOf(EnumSet.of(lacking))) {
            held.add(permission);
            var reply = made.admin().put("/api/studies/{id}/roles/{role}", role, studyId, id);
            if (reply.andReturn().getResponse().getStatus() != 200) {
                held.remove(permission);
            }
        }
        assertThat(held).contains(Permission.VIEW_PARTICIPANTS, Permission.LOCK);
        Account account = staff.account(Role.STUDY_DESIGNER, studyId, null);
        Caller.json(made.admin()
                .post(
                        "/api/studies/{id}/grants",
                        Map.of("username", account.username(), "custom_role_id", id),
                        studyId));
        return staff.signIn(account);
    }

    private Caller key(Caller owner, Staff.TestStudy study, Set<Permission> permissions) throws Exception {
        JsonNode key = Caller.json(owner.post(
                "/api/studies/{id}/api-keys", Map.of("name", "Walk", "permissions", permissions), study.id()));
        return Caller.bearer(mvc, key.path("secret").asText());
    }

    private void assertAll(int status, Caller caller, Predicate<Route> wanted) throws Exception {
        List<Reply> replies = new ArrayList<>();
        Row row = new Row("participant", made.participant().id());
        for (Route route : walk.routes(wanted)) {
            replies.add(RouteWalk.call(
                    caller, route, route.addresses(made.study().id(), row.id()).get(0), row));
        }
        assertThat(replies).filteredOn(reply -> reply.status() != status).isEmpty();
    }

    /** Every route that takes an id answers these as it answers an id that does not exist, and records nothing. */
    private void assertOutOfReach(Caller caller, UUID studyId, List<Row> rows, Predicate<Route> wanted)
            throws Exception {
        long entries = entries();
        Predicate<Route> takesAnId = wanted.and(route -> route.thing().isPresent());
        Map<Route, Set<Integer>> unknown =
                walk.over(caller, studyId, List.of(new Row("", UUID.randomUUID())), takesAnId).stream()
                        .collect(Collectors.groupingBy(
                                Reply::route, Collectors.mapping(Reply::status, Collectors.toSet())));

        assertThat(walk.over(caller, studyId, rows, takesAnId))
                .filteredOn(reply -> reply.status() < 400
                        || reply.status() >= 500
                        || (reply.status() != 403
                                && reply.status() != 404
                                && !unknown.get(reply.route()).contains(reply.status())))
                .isEmpty();
        assertThat(entries()).as("entries in the study's trail").isEqualTo(entries);
    }

    private void assertNeverShown(Caller caller, List<String> values) throws Exception {
        assertThat(walk.over(caller, made.study().id(), allRows, Route::reads))
                .filteredOn(reply -> reply.status() == 200 && values.stream().anyMatch(reply.body()::contains))
                .isEmpty();
    }

    private long entries() {
        return jdbc.sql("select count(*) from audit_entry where study_id = ?")
                .param(made.study().id())
                .query(Long.class)
                .single();
    }
}
