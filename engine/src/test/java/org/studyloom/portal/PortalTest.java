package org.studyloom.portal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.session.SyntheticSessions;

/** Seven participants at two sites, on the evening of Monday 11 January. */
class PortalTest extends RunningStudyTest {
    @Autowired
    private SyntheticSessions sessions;

    @Autowired
    private InstrumentLimits limits;

    private UUID session;

    @BeforeEach
    void runForAWeek() throws Exception {
        publish("""
                {'name': 'Two visits', 'events': [
                   {'event_code': 'baseline', 'name': 'Baseline', 'battery': 'core', 'window_after_days': 4},
                   {'event_code': 'day_10', 'name': 'Day 10', 'battery': 'core', 'day_offset': 10}],
                 'reminder_config': {'escalation': {'after_hours': 72, 'notify_coordinator': true}}}
                """);
        Participant twice = enrol("B-1");
        enrol("B-2");
        Participant leaving = enrol("B-3");
        Participant toronto = staff.enrol(study.toronto(), "T-1");
        advanceTo("2027-01-05T02:00");
        session = dsst(twice, 12, 2);
        advanceTo("2027-01-05T03:00");
        dsst(twice, 20, 0);
        // It is still the 4th in Toronto.
        dsst(toronto, 9, 0);
        Caller.json(admin().post("/api/participants/{id}/withdraw", REASON, leaving.id()));
        advanceTo("2027-01-08T09:00");
        enrol("B-4");
        advanceTo("2027-01-11T23:30");
        // It is already the 12th in Berlin.
        enrol("B-5");
        staff.enrol(study.toronto(), "T-2");
        advance(Duration.ZERO);
        jdbc.sql("""
                insert into delivery (id, study_id, site_id, destination, target_id, subject, label, status, queued_at)
                select gen_random_uuid(), ?, ?, 'redcap', gen_random_uuid(), '', 'Baseline', status, now()
                from unnest(array['failed', 'sent']) status
                """).params(study.id(), study.berlin().id()).update();
    }

    @Test
    void everyFigureIsTheTotalOfItsListAndCountsOnlyTheCallersSites() throws Exception {
        JsonNode all = followEveryFigure(admin(), "");
        assertThat(counts(all.path("totals")))
                .isEqualTo("enrolled 7, active 6, paused 0, withdrawn 1, overdue 1, closing 1, upcoming 4,"
                        + " sessions 3, flagged 1, failed_syncs 1");
        assertThat(counts(all.at("/totals/completion"))).isEqualTo("offered 6, completed 2, missed 1, open 3");
        assertThat(all.path("enrolment").findValuesAsText("count")).containsExactly("5", "2");
        assertThat(all.path("activity").findValuesAsText("count").subList(5, 7)).containsExactly("1", "2");
        assertThat(all.at("/flags/0/flag").asText()).isEqualTo("duplicate");
        assertThat(all.path("visits").findValuesAsText("name")).containsExactly("Baseline");

        JsonNode berlin =
                followEveryFigure(admin(), "?site_id=" + study.berlin().id());
        assertThat(berlin.at("/totals/enrolled/count").asInt()).isEqualTo(5);

        Caller monitor = staff.as(Role.MONITOR, study.toronto());
        JsonNode toronto = followEveryFigure(monitor, "");
        assertThat(counts(toronto.path("totals")))
                .isEqualTo(
                        "enrolled 2, active 2, paused 0, withdrawn 0, overdue 0, closing 0, upcoming 1, sessions 1, flagged 0");
        assertThat(toronto.toString())
                .doesNotContain("Berlin", study.berlin().id().toString(), "duplicate");
        JsonNode prying =
                followEveryFigure(monitor, "?site_id=" + study.berlin().id());
        assertThat(prying.findValuesAsText("count")).containsOnly("0");
        assertThat(column(monitor, "windows", "participant_code")).containsExactly("T-1", "T-2");
    }

    @Test
    void theRowsOfNoArmOfAVersionAndOfThoseNotErasedCanBeListed() throws Exception {
        enrol("B-6", null, null, null);
        advance(Duration.ZERO);
        JsonNode arms = Caller.json(admin().get("/api/studies/{id}/adherence", study.id()))
                .get("arms");
        assertThat(arms).hasSize(2);
        for (JsonNode arm : arms) {
            assertThat(column(admin(), "windows?counted=true&has_arm=" + arm.hasNonNull("arm"), "id"))
                    .isNotEmpty()
                    .hasSize(arm.at("/adherence/offered").asInt());
        }
        Caller monitor = staff.as(Role.MONITOR, study.toronto());
        assertThat(column(admin(), "windows?has_arm=false", "participant_code")).containsExactly("B-6");
        assertThat(column(monitor, "windows?has_arm=false", "participant_code")).isEmpty();

        JsonNode version = Caller.json(monitor.get("/api/studies/{id}/positions", study.id()))
                .at("/versions/0");
        assertThat(column(
                        monitor, "participants?version_id=" + version.get("id").asText(), "code"))
                .hasSize(version.get("participants").asInt())
                .containsExactly("T-1", "T-2");
        assertThat(column(admin(), "participants?version_id=" + UUID.randomUUID(), "code"))
                .isEmpty();

        String withdrawn =
                column(admin(), "participants?status=withdrawn", "id").get(0);
        Caller.json(admin().post(
                        "/api/participants/{id}/erasure", Map.of("reason", "Asked for", "code", "B-3"), withdrawn));
        assertThat(column(admin(), "participants?erased=true", "code")).containsExactly("B-3");
        assertThat(column(admin(), "participants?erased=false", "code"))
                .hasSize(Caller.json(admin().get("/api/studies/{id}/retention", study.id()))
                        .get("identifiable")
                        .asInt());
    }

    @Test
    void listsSortFilterAndPage() throws Exception {
        assertThat(column(admin(), "participants?sort=adherence&order=desc&size=3", "code"))
                .containsExactly("B-1", "T-1", "B-2");
        assertThat(column(admin(), "participants?sort=adherence&size=3&page=3", "code"))
                .containsExactly("B-3");
        assertThat(column(admin(), "participants?sort=site&order=desc&q=-1", "code"))
                .containsExactly("T-1", "B-1");
        assertThat(column(admin(), "participants?from=2027-01-12", "code")).containsExactly("B-5");
        admin().get("/api/studies/{id}/participants?q=b-1", study.id())
                .andExpect(jsonPath("items[0].adherence.adherence_percent").value(100))
                .andExpect(jsonPath("items[0].last_completed_at").value("2027-01-05T02:00:00Z"))
                .andExpect(jsonPath("items[0].next_window.name").value("Day 10"))
                .andExpect(jsonPath("items[0].next_window.open").value(false));
        assertThat(column(admin(), "windows?show=open", "participant_code")).containsExactly("B-4", "T-2", "B-5");
        assertThat(column(admin(), "windows?show=open", "overdue")).containsExactly("true", "false", "false");
        assertThat(column(admin(), "windows?counted=false", "id")).isEmpty();

        assertThat(column(admin(), "sessions?score=dsst.correct&sort=score&order=asc", "participant_code"))
                .containsExactly("T-1", "B-1", "B-1");
        assertThat(column(admin(), "sessions?score=dsst.correct&min=12&max=19.5", "id"))
                .containsExactly(session.toString());
        assertThat(column(admin(), "sessions?score=dsst.nothing", "id")).isEmpty();
        for (String sort : List.of("started", "participant", "visit", "status", "duration")) {
            assertThat(column(admin(), "sessions?sort=" + sort, "id")).hasSize(3);
        }
        for (String wrong :
                List.of("min=3", "sort=score", "score=dsst.correct&min=3&max=2", "score=dsst.correct&min=NaN")) {
            admin().get("/api/studies/{id}/sessions?" + wrong, study.id()).andExpect(status().isUnprocessableEntity());
        }
        admin().get("/api/studies/{id}/participants?sort=contact", study.id()).andExpect(status().isBadRequest());
    }

    @Test
    void theExportOfWindowsHoldsThoseOfTheListAndOnlyTheCallersSites() throws Exception {
        for (String query : List.of(
                "", "show=open", "show=overdue", "show=upcoming&participant=b-", "from=2027-01-08&visit=baseline")) {
            assertThat(exportedWindows(admin(), query))
                    .as(query)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(column(admin(), "windows?" + query, "id"));
        }
        Caller toronto = staff.as(Role.INVESTIGATOR, study.toronto());
        assertThat(exportedWindows(toronto, ""))
                .hasSize(2)
                .containsExactlyInAnyOrderElementsOf(column(toronto, "windows", "id"));
        assertThat(exportedWindows(toronto, "site_id=" + study.berlin().id())).isEmpty();
        assertThat(jdbc.sql("select count(*) from audit_entry where action = 'export.made' and study_id = ?")
                        .param(study.id())
                        .query(Long.class)
                        .single())
                .isEqualTo(7);
    }

    @Test
    void everyCountOfTheLiveViewIsTheTotalOfItsList() throws Exception {
        publish(TWO_VISITS);
        enrol("V-2");
        advance(Duration.ZERO);
        for (Caller caller : List.of(admin(), staff.as(Role.MONITOR, study.toronto()))) {
            JsonNode versions = Caller.json(caller.get("/api/studies/{id}/positions", study.id()))
                    .path("versions");
            assertThat(versions).isNotEmpty();
            for (String id : versions.findValuesAsText("id")) {
                String version = "?version_id=" + id;
                for (JsonNode step : Caller.json(caller.get("/api/studies/{id}/positions" + version, study.id()))
                        .path("steps")) {
                    String element = "&element=" + step.path("element").asText();
                    assertThat(column(caller, "positions/participants" + version + element, "code"))
                            .hasSize(step.path("here").asInt());
                    JsonNode windows = step.path("windows");
                    for (String show :
                            windows.isObject() ? List.of("open", "completed", "missed") : List.<String>of()) {
                        String visit = "&visit=" + windows.path("event_code").asText();
                        assertThat(column(caller, "windows" + version + visit + "&show=" + show, "id"))
                                .hasSize(windows.path(show).asInt());
                    }
                }
            }
        }
    }

    @Test
    void theNextWindowIsOpenWhetherSeveralAreOrOnlyAnOptionalOne() throws Exception {
        for (boolean required : List.of(true, false)) {
            publish("""
                    {'name': 'Side by side', 'events': [
                       {'event_code': 'long', 'name': 'Long', 'battery': 'core', 'required': %1$s},
                       {'event_code': 'short', 'name': 'Short', 'battery': 'core', 'required': %1$s,
                        'window_after_days': 1}]}
                    """.formatted(required));
            Participant participant = enrol("N-" + required);
            advance(Duration.ofHours(1));

            admin().get("/api/studies/{id}/participants?q={code}", study.id(), participant.code())
                    .andExpect(jsonPath("items[0].adherence.unknown").value(required ? 2 : 0))
                    .andExpect(jsonPath("items[0].next_window.name").value("Short"))
                    .andExpect(jsonPath("items[0].next_window.open").value(true));
        }
    }

    @Test
    void trialsCarryTheServersVerdictsAndAWithheldInstrumentGivesNothingAway() throws Exception {
        Caller investigator = staff.as(Role.INVESTIGATOR, study);
        JsonNode trials = Caller.json(investigator.get("/api/sessions/{id}/trials", session));
        assertThat(trials.findValuesAsText("verdict"))
                .filteredOn("correct"::equals)
                .hasSize(12);
        assertThat(trials.findValuesAsText("verdict"))
                .filteredOn("wrong"::equals)
                .hasSize(2);
        assertThat(trials.at("/0/trials/0/rt_ms").asDouble()).isPositive();
        investigator
                .get("/api/studies/{id}/score-choices", study.id())
                .andExpect(jsonPath("[0].id").value("dsst.correct"));
        staff.as(Role.INVESTIGATOR, study.toronto())
                .get("/api/sessions/{id}/trials", session)
                .andExpect(status().isNotFound());

        limits.set(investigator.id(), study.id(), "dsst", InstrumentLimits.Level.HIDDEN);
        assertThat(Caller.json(investigator.get("/api/sessions/{id}/trials", session)))
                .isEmpty();
        assertThat(Caller.json(investigator.get("/api/studies/{id}/score-choices", study.id())))
                .isEmpty();
        for (String route : List.of("/api/studies/{id}/sessions", "/api/exports/study/{id}")) {
            investigator.get(route + "?score=dsst.correct&min=10", study.id()).andExpect(status().isForbidden());
        }
    }

    private UUID dsst(Participant participant, int correct, int wrong) {
        return sessions.dsst(
                window(participant, "baseline").id(), clock.instant().minusSeconds(180), correct, wrong);
    }

    private JsonNode followEveryFigure(Caller caller, String query) throws Exception {
        JsonNode overview = Caller.json(caller.get("/api/studies/{id}/overview" + query, study.id()));
        List<JsonNode> figures = overview.findParents("filter");
        assertThat(figures).hasSizeGreaterThan(10);
        for (JsonNode figure : figures) {
            StringBuilder list = new StringBuilder(figure.path("list").asText() + "?size=1");
            figure.path("filter")
                    .properties()
                    .forEach(one -> list.append(
                            "&" + one.getKey() + "=" + one.getValue().asText()));
            JsonNode page = Caller.json(caller.get("/api/studies/{id}/" + list, study.id()));
            assertThat(page.path("total").asLong())
                    .as(list.toString())
                    .isEqualTo(figure.path("count").asLong());
        }
        return overview;
    }

    private List<String> exportedWindows(Caller caller, String query) throws Exception {
        return caller.get("/api/exports/study/{id}/windows?" + query, study.id())
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsString()
                .lines()
                .skip(1)
                .map(line -> line.split(",")[3])
                .toList();
    }

    private static String counts(JsonNode figures) {
        return figures.properties().stream()
                .filter(named -> named.getValue().has("count"))
                .map(named -> named.getKey() + " " + named.getValue().path("count"))
                .collect(Collectors.joining(", "));
    }

    private List<String> column(Caller caller, String list, String field) throws Exception {
        return texts(items(Caller.json(caller.get("/api/studies/{id}/" + list, study.id()))), field);
    }
}
