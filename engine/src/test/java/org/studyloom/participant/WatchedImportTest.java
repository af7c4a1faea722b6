package org.studyloom.participant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Scope;

class WatchedImportTest extends RunningStudyTest {
    private static final String IMPORT = "/api/studies/{id}/participant-imports/watched";

    @Autowired
    Participants participants;

    @Autowired
    ParticipantImport imports;

    @Test
    void progressComesBeforeTheResultAndEveryScheduleHasStarted() throws Exception {
        publish(TWO_VISITS);

        String reply = admin().post(IMPORT, file(27), study.id())
                .andReturn()
                .getResponse()
                .getContentAsString();

        assertThat(reply.lines()).containsExactly("{\"done\":25,\"total\":27}", "{\"enrolled\":27}");
        for (String code : List.of("S-1", "S-27")) {
            assertThat(instance(participants.find(study.id(), code).orElseThrow(), "schedule_"))
                    .isNotNull();
        }
    }

    @Test
    void aFailureAfterProgressWasShownEnrolsNobody() {
        publish(TWO_VISITS);
        Scope scope = new Scope(study.id(), true, Set.of());

        assertThatThrownBy(() -> imports.enrolAll(scope, file(27), ParticipantFile.Answers.NONE, progress -> {
                    throw new IllegalStateException("The server stops");
                }))
                .hasMessage("The server stops");

        assertThat(participants.in(scope)).isEmpty();
        assertThat(runtime.createProcessInstanceQuery().count()).isZero();
    }

    @Test
    void whatTheTransactionHoldsInMemoryDoesNotGrowWithTheFile() {
        publish(TWO_VISITS);
        List<Integer> callbacks = new ArrayList<>();

        imports.enrolAll(
                new Scope(study.id(), true, Set.of()),
                file(50),
                ParticipantFile.Answers.NONE,
                progress -> callbacks.add(
                        TransactionSynchronizationManager.getSynchronizations().size()));

        assertThat(callbacks).containsExactly(callbacks.get(0), callbacks.get(0));
    }

    @Test
    void aFileWithAnErrorIsRefusedBeforeAnyProgress() throws Exception {
        admin().post(IMPORT, "code,site\nA,Nowhere".getBytes(UTF_8), study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("errors[0].row").value(2));
    }

    @Test
    void thePreviewNamesEachRowThatLacksTheArmWhichTheScheduleNeeds() throws Exception {
        publish("""
                {'name': 'Arms', 'branches': [{'id': 'arm', 'branch_on': 'arm'}], 'events': [
                  {'event_code': 'a', 'name': 'A', 'battery': 'core', 'depends_on': 'arm', 'when': 'control'},
                  {'event_code': 'b', 'name': 'B', 'battery': 'core', 'depends_on': 'arm', 'when': 'treatment'}]}
                """);

        ParticipantImport.Plan plan = imports.plan(
                new Scope(study.id(), true, Set.of()),
                "code,site,arm\nA,BER,\nB,BER,control\nC,BER,".getBytes(UTF_8),
                ParticipantFile.Answers.NONE);

        assertThat(plan.errors())
                .extracting(error -> error.row() + " " + error.column())
                .containsExactly("2 arm", "4 arm");
    }

    private static byte[] file(int rows) {
        return IntStream.rangeClosed(1, rows)
                .mapToObj(number -> "S-" + number + ",BER")
                .collect(Collectors.joining("\n", "code,site\n", ""))
                .getBytes(UTF_8);
    }
}
