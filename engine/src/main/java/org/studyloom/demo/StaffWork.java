package org.studyloom.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.studyloom.embedded.Ports;

/** What the demo's staff did in its past weeks. They use the API, so it is all checked and recorded as anyone's work. */
@Component
@OnlyInDemo
class StaffWork {
    private final DemoStaff staff;
    private final Environment environment;

    StaffWork(DemoStaff staff, Environment environment) {
        this.staff = staff;
        this.environment = environment;
    }

    /** Nobody works the third site's tasks, which is why it slips. */
    Map<Integer, Runnable> byDaysAgo(UUID studyId) {
        String study = "/api/studies/" + studyId;
        return Map.of(
                12, () -> chase(signIn("coordinator"), study),
                9, () -> chase(signIn("coordinator-madrid"), study),
                6, () -> correctRecords(study),
                2, () -> review(study));
    }

    private static void chase(Desk desk, String study) {
        for (JsonNode open : desk.get(study + "/tasks").path("items")) {
            String task = "/api/tasks/" + open.path("id").asText();
            desk.post(task + "/claim", Map.of());
            desk.post(task + "/notes", Map.of("contact", Map.of("method", "phone", "reached", true)));
            desk.post(task + "/resolve", Map.of("outcome", "Was travelling, and means to go on (synthetic)"));
        }
    }

    private void correctRecords(String study) {
        Desk desk = signIn("coordinator");
        chase(desk, study);
        participant(desk, study, 3)
                .ifPresent(moved -> desk.change(
                        "PUT",
                        moved + "/timezone",
                        Map.of("timezone", "America/Halifax", "reason", "Moved house (synthetic)")));
        participant(desk, study, 2)
                .ifPresent(leaving ->
                        desk.post(leaving + "/withdraw", Map.of("reason", "No longer has the time (synthetic)")));
        participant(desk, study, 1)
                .flatMap(one -> first(desk.get(one + "/responses")))
                .ifPresent(line -> {
                    String response =
                            "/api/responses/" + line.at("/response/id").asText();
                    desk.post(
                            response + "/amendments",
                            Map.of("answers", Map.of("cups", 6), "reason", "Corrected by phone (synthetic)"));
                });
    }

    private void review(String study) {
        Desk monitor = signIn("monitor");
        first(monitor.get(study + "/sessions?flag=hidden_tab&size=1"))
                .ifPresent(session -> monitor.post(
                        "/api/sessions/" + session.path("id").asText() + "/queries",
                        Map.of(
                                "instrument",
                                "dsst",
                                "target",
                                "score",
                                "name",
                                "correct",
                                "text",
                                "The page was hidden during this task. Was the participant interrupted? (synthetic)")));
        Desk coordinator = signIn("coordinator");
        participant(coordinator, study, 0)
                .ifPresent(done -> coordinator.post(
                        done.replace("/participants/", "/records/casebook/") + "/signature-requests",
                        Map.of("meaning", "approval")));
    }

    private Desk signIn(String username) {
        String host = environment.getRequiredProperty("server.address");
        String reachable =
                host.matches("0\\.0\\.0\\.0|::") ? Ports.LOOPBACK : host.contains(":") ? "[" + host + "]" : host;
        URI server = URI.create("http://" + reachable + ":" + environment.getRequiredProperty("server.port"));
        return new Desk(
                server,
                staff.signIns().stream()
                        .filter(one -> one.username().equals(username))
                        .findFirst()
                        .orElseThrow());
    }

    /** The address of one of the desk's participants, counted from the longest enrolled, if there are so many. */
    private static Optional<String> participant(Desk desk, String study, int place) {
        return first(desk.get(study + "/participants?sort=enrolled&order=asc&size=1&page=" + (place + 1)))
                .map(found -> "/api/participants/" + found.path("id").asText());
    }

    private static Optional<JsonNode> first(JsonNode page) {
        return page.path("items").valueStream().findFirst();
    }
}
