package org.studyloom.redcap;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.redcap.mapping.Dictionaries;
import org.studyloom.redcap.standin.StandIn;
import org.studyloom.redcap.standin.StandInProject;
import org.studyloom.session.SyntheticSessions;

/** A study whose Berlin site is connected to a stand-in with the clinic's dictionary. */
public abstract class RedcapStudyTest extends RunningStudyTest {
    protected static final String SITE = "/api/studies/{study}/sites/{site}/redcap";
    protected static final String CORRECT =
            "{'source_type': 'score', 'source_path': 'dsst.correct', 'redcap_field': 'correct'}";

    @Autowired
    protected SyntheticSessions synthetic;

    @Autowired
    protected OutboundAddresses addresses;

    protected StandInProject project;
    protected StandIn standIn;

    @BeforeEach
    protected void startStandIn() throws IOException {
        project = new StandInProject(Dictionaries.clinic());
        standIn = new StandIn(project, 0, () -> {});
        addresses.allow(standIn.url(), "A test's stand-in");
    }

    @AfterEach
    protected void stopStandIn() {
        standIn.close();
        addresses.remove(standIn.url());
    }

    protected void connect(String settings) throws Exception {
        Caller.json(admin().put(
                        SITE,
                        Map.of("url", standIn.url(), "token", StandIn.TOKEN),
                        study.id(),
                        study.berlin().id()));
        Caller.json(admin().put(
                        SITE + "/settings",
                        tree(settings),
                        study.id(),
                        study.berlin().id()));
    }

    /** Gives the id of a mapping of the battery to the form {@code tests}. */
    protected String map(String more, String entries) throws Exception {
        return Caller.json(admin().post("/api/studies/{id}/redcap/mappings", mapping(more, entries), study.id()))
                .get("id")
                .asText();
    }

    protected static JsonNode mapping(String more, String entries) {
        return tree("{'mapping_name': 'Tests', 'battery': 'core', 'redcap_form_name': 'tests', " + more
                + " 'field_mappings': [" + entries + "]}");
    }

    /** A classic project in which pushes may create records. */
    protected String sendCorrectAnswers(String more) throws Exception {
        publish(TWO_VISITS);
        connect("{'creates_records': true}");
        return map(more, CORRECT);
    }

    protected UUID play(Participant participant, String visit, int correct) {
        return synthetic.dsst(window(participant, visit).id(), clock.instant(), correct, 0);
    }

    protected void sendWhatIsDue() {
        time.advanceTo(clock.instant());
    }

    /** Newest first. */
    protected List<JsonNode> log() throws Exception {
        return items(Caller.json(admin().get("/api/studies/{id}/deliveries?size=500", study.id())));
    }

    protected List<String> outcomes() throws Exception {
        return texts(log(), "status");
    }

    protected List<JsonNode> syncTasks() throws Exception {
        return tasks("open").stream()
                .filter(task -> task.get("kind").asText().equals("failed_sync"))
                .toList();
    }

    protected void retryAll() throws Exception {
        Caller.json(admin().post("/api/studies/{id}/deliveries/retry", Map.of(), study.id()));
    }

    /** Queues that many sessions of one participant, each an instance of a repeating form. */
    protected void queueInstances(int count) throws Exception {
        project.repeating("", "tests");
        publish("{'name': 'Any time', 'events': [{'event_code': 'free', 'battery': 'core', 'persistent': true}]}");
        connect("{'creates_records': true}");
        map("'repeat': 'instrument',", CORRECT);
        UUID window = window(enrol("S-001"), "free").id();
        for (int i = 0; i < count; i++) {
            synthetic.dsst(window, clock.instant(), 1, 0);
        }
    }

    protected static JsonNode tree(String text) {
        return Json.parse(json(text));
    }
}
