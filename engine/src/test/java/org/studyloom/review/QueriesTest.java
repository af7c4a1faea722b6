package org.studyloom.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;

class QueriesTest extends SignedStudyTest {
    private static final String MOVE = "/api/queries/{id}/{move}";
    private static final Map<String, String> TEXT = Map.of("text", "The paper says 6");

    @Autowired
    InstrumentLimits limits;

    Caller monitor;
    Caller coordinator;

    @BeforeEach
    void signIn() throws Exception {
        monitor = staff.as(Role.MONITOR, study);
        coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());
    }

    @Test
    void aQueryGoesBetweenTheTasklistsOfMonitorAndSiteUntilItIsClosed() throws Exception {
        UUID query = id(Caller.json(raise(monitor, "cough")).get("query"));
        raise(monitor, "cough").andExpect(status().isConflict());
        assertThat(texts(mine(coordinator), "kind")).containsExactly("data_query");
        assertThat(mine(monitor)).isEmpty();
        coordinator
                .post(
                        "/api/tasks/{id}/resolve",
                        Map.of("outcome", "Done"),
                        id(mine(coordinator).get(0)))
                .andExpect(status().isConflict());
        monitor.post(MOVE, TEXT, query, "answer").andExpect(status().isForbidden());

        Caller.json(coordinator.post(MOVE, TEXT, query, "answer"));
        assertThat(mine(coordinator)).isEmpty();
        assertThat(texts(mine(monitor), "kind")).containsExactly("answered_query");
        coordinator.post(MOVE, TEXT, query, "close").andExpect(status().isForbidden());

        Caller.json(monitor.post(MOVE, Map.of("text", "Then please amend it"), query, "reopen"));
        Caller.json(amendCough(6));
        Caller.json(coordinator.post(MOVE, Map.of("text", "Amended"), query, "answer"));
        monitor.post(MOVE, "{}", query, "close")
                .andExpect(jsonPath("$.query.value_then").value("5"))
                .andExpect(jsonPath("$.value_now").value("6"))
                .andExpect(jsonPath("$.messages.length()").value(5));
        assertThat(tasks("open")).isEmpty();
        monitor.post(MOVE, TEXT, query, "reopen").andExpect(status().isConflict());
        assertThat(timesOf(participant, "query.answered")).hasSize(2);
        assertThat(trail.about(participant.id()).toString()).doesNotContain("The paper says");
    }

    @Test
    void aQueryOutlivesAWithdrawalAndIgnoresALock() throws Exception {
        UUID query = id(Caller.json(raise(monitor, "cough")).get("query"));
        Caller.json(admin().post("/api/participants/{id}/withdraw", REASON, participant.id()));
        lock(Map.of());

        assertThat(mine(coordinator)).hasSize(1);
        Caller.json(coordinator.post(MOVE, TEXT, query, "answer"));
    }

    @Test
    void itIsOfARealValueAndForThoseWhoMaySeeThat() throws Exception {
        raise(monitor, "sneeze").andExpect(status().isUnprocessableEntity());
        UUID query = id(Caller.json(raise(monitor, "sleep")).get("query"));
        Caller neighbour = staff.as(Role.MONITOR, study.toronto());
        raise(neighbour, "cough").andExpect(status().isNotFound());
        neighbour.get("/api/queries/{id}", query).andExpect(status().isNotFound());
        limits.set(monitor.id(), study.id(), "survey:habits", InstrumentLimits.Level.HIDDEN);
        monitor.get("/api/queries/{id}", query).andExpect(status().isForbidden());

        for (Caller caller : List.of(neighbour, monitor, coordinator)) {
            assertThat(items(Caller.json(caller.get("/api/studies/{id}/queries", study.id()))))
                    .hasSize(caller == coordinator ? 1 : 0);
        }
    }

    @Test
    void anAddendumJoinsTheRecordAndANoteStaysWithThoseWhoSeeIdentities() throws Exception {
        sign(admin(), "session", session);
        String raw = sessions.get(session).eventsSha256();
        String path = "/api/participants/{id}/{kind}";
        Caller.json(coordinator.post(
                path, Map.of("session_id", session, "text", "Her son Max helped"), participant.id(), "notes"));
        assertThat(requests("session", session)).containsExactly("signed");
        Caller.json(coordinator.post(
                path, Map.of("session_id", session, "text", "Fire alarm"), participant.id(), "addenda"));

        assertThat(requests("session", session)).containsExactly("superseded", "awaiting_signature");
        assertThat(Caller.json(monitor.get("/api/records/session/{id}", session))
                        .toString())
                .contains("Fire alarm", raw)
                .doesNotContain("Max");
        assertThat(texts(items(Caller.json(monitor.get(path, participant.id(), "notes"))), "text"))
                .containsExactly("Fire alarm");
        assertThat(items(Caller.json(coordinator.get(path, participant.id(), "notes"))))
                .hasSize(2);
        assertThat(readers("note.viewed")).containsExactly(coordinator.id());
    }

    @Test
    void aMonitorDoesNotReadWhatTheSiteNotedOnTheirTaskAndThoseWhoDoAreRecorded() throws Exception {
        UUID query = id(Caller.json(raise(monitor, "cough")).get("query"));
        Caller.json(coordinator.post(MOVE, TEXT, query, "answer"));
        UUID task = id(mine(monitor).get(0));
        Caller.json(monitor.post("/api/tasks/{id}/notes", Map.of("text", "Source needed"), task));
        Caller.json(coordinator.post("/api/tasks/{id}/notes", Map.of("text", "Ask her son Max"), task));

        assertThat(notesOn(task, monitor))
                .containsExactly("Source needed", "Only those who may see contact details can read this.");
        assertThat(readers("task.notes_viewed")).isEmpty();
        assertThat(notesOn(task, admin())).containsExactly("Source needed", "Ask her son Max");
        assertThat(readers("task.notes_viewed")).hasSize(1).doesNotContain(monitor.id(), coordinator.id());
    }

    private List<String> notesOn(UUID task, Caller reader) throws Exception {
        return Caller.json(reader.get("/api/tasks/{id}", task)).path("notes").findValuesAsText("text");
    }

    private List<UUID> readers(String action) {
        return trail.about(participant.id()).stream()
                .filter(entry -> entry.action().equals(action))
                .map(entry -> entry.actor().id())
                .toList();
    }

    private ResultActions raise(Caller caller, String name) throws Exception {
        return caller.post(
                "/api/sessions/{id}/queries",
                Map.of("instrument", "habits", "target", "item", "name", name, "text", "Is this right?"),
                session);
    }

    private List<JsonNode> mine(Caller caller) throws Exception {
        return items(Caller.json(caller.get("/api/studies/{id}/tasks?mine=true", study.id())));
    }
}
