package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Requests.limit;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.delivery.Calls;
import org.studyloom.limits.ServerHeap;
import org.studyloom.redcap.standin.StandIn;

@ExtendWith(ServerHeap.class)
class RedcapAtLimit extends RedcapStudyTest {
    private static final String PULL = "{'pull': {'date_of_birth': 'born', 'email': 'mail', 'phone': 'mobile'}}";

    @Autowired
    private Calls calls;

    @Test
    void aReply() {
        String count = "{\"count\": 1}";
        importAnsweredWith(count + " ".repeat(32 * MEGABYTE - count.length()));
        assertThatThrownBy(() -> importAnsweredWith(count + " ".repeat(32 * MEGABYTE - count.length() + 1)))
                .hasMessageContaining("32 MB");
        assertThatThrownBy(() -> importAnsweredWith("[" + "{},".repeat(10_000_000) + "{}]"))
                .hasMessageContaining("2000000 keys, values and brackets");
    }

    @Test
    void aSitesRecords() throws Exception {
        connect("{}");
        limit(20_000, n -> {
            project.store(
                    IntStream.range(0, n)
                            .mapToObj(i -> Map.of("subject", "R" + i))
                            .toList(),
                    false);
            return enrolFromRedcap(1);
        });
    }

    @Test
    void enrolmentsAtOnceAndDifferencesListed() throws Exception {
        connect(PULL);
        storePeople(1);
        limit(500, this::enrolFromRedcap);
        storePeople(2);

        JsonNode compared = Caller.json(admin().post(
                        SITE + "/reconciliation",
                        Map.of(),
                        study.id(),
                        study.berlin().id()));

        assertThat(compared.get("different").asInt()).isEqualTo(500);
        assertThat(compared.get("differences")).hasSize(1000);
    }

    private void importAnsweredWith(String body) {
        standIn.answerNextImport(200, body);
        new RedcapApi(calls, new Pace(jdbc), URI.create(standIn.url()), StandIn.TOKEN)
                .store("subject", List.of(Map.of("subject", "R0")));
    }

    /** Three of each one's details depend on the edition. */
    private void storePeople(int edition) {
        project.store(
                IntStream.rangeClosed(0, 500)
                        .mapToObj(i -> Map.of(
                                "subject",
                                "R" + i,
                                "born",
                                "1961-03-0" + edition,
                                "mail",
                                edition + "@example.org",
                                "mobile",
                                "+49302312512" + edition))
                        .toList(),
                false);
    }

    private ResultActions enrolFromRedcap(int count) throws Exception {
        List<String> codes = IntStream.range(0, count).mapToObj(i -> "R" + i).toList();
        return admin().post(
                        SITE + "/enrolments",
                        Map.of("codes", codes),
                        study.id(),
                        study.berlin().id());
    }
}
