package org.studyloom.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.table.Dates;

class ParticipantImportTest extends EngineTest {
    private static final String IMPORT = "/api/studies/{id}/participant-imports";

    @Autowired
    Staff staff;

    @Autowired
    Participants participants;

    private Staff.TestStudy study;
    private Caller coordinator;

    @BeforeEach
    void createStudy() throws Exception {
        study = staff.study();
        coordinator = staff.as(Role.SITE_COORDINATOR, study.toronto());
    }

    @Test
    void aPreviewEnrolsNobodyAndImportingTwiceEnrolsEveryoneOnce() throws Exception {
        String file = "Code;Site;Arm;E-mail\n007;toronto;Control;a@example.org\n008;TOR;treatment;\n";

        send("/preview", file)
                .andExpect(jsonPath("$.participants[0].arm").value("control"))
                .andExpect(jsonPath("$.participants[1].timezone").value("America/Toronto"));
        assertThat(participants.find(study.id(), "007")).isEmpty();

        send("", file).andExpect(jsonPath("$.enrolled").value(2));
        send("", file + "009;;;").andExpect(jsonPath("$.enrolled").value(1));
    }

    @Test
    void oneBadRowStopsThemAllAndEachErrorNamesItsRowAndColumn() throws Exception {
        staff.enrol(study.berlin(), "TAKEN");
        String file = "code,site,timezone\nA,,\nB,BER,\na,,\nC,,Mars/Olympus\nTAKEN,,\n";

        assertThat(Caller.json(send("/preview", file)).path("errors"))
                .extracting(
                        error -> error.path("row") + " " + error.path("column").asText())
                .containsExactly("3 site", "4 code", "5 timezone", "6 code");
        send("", file).andExpect(status().isUnprocessableEntity());
        assertThat(participants.find(study.id(), "A")).isEmpty();
    }

    @Test
    void aCorrectedCellOfSomeoneEnrolledIsAnErrorRatherThanIgnored() throws Exception {
        String header = "code,language,timezone,enrollment_date\n";
        send("", header + "A,fr,Asia/Kolkata,2027-01-02")
                .andExpect(jsonPath("$.enrolled").value(1));
        send("", header + "A,fr,Asia/Kolkata,2027-01-02")
                .andExpect(jsonPath("$.enrolled").value(0));

        assertThat(Caller.json(send("/preview", header + "A,es,Europe/Paris,2027-01-03"))
                        .path("errors")
                        .findValuesAsText("column"))
                .containsExactly("language", "timezone", "enrollment_date");
    }

    @Test
    void nobodyIsEnrolledBeforeTheyWereBorn() throws Exception {
        send("", "code,date_of_birth,enrollment_date\nA,2026-12-01,1961-04-12")
                .andExpect(jsonPath("$.errors[0].column").value("enrollment_date"));
    }

    @Test
    void asksAboutAmbiguousDatesAndNationalPhoneNumbers() throws Exception {
        String file = "code,date_of_birth,phone\nA,03/04/1960,(416) 555-0100\n";

        assertThat(Caller.json(send("/preview", file)).path("errors").findValuesAsText("code"))
                .containsExactly(Dates.AMBIGUOUS, Fields.NO_COUNTRY_CODE);
        send("?date_order=day_first&phone_country=ca", file).andExpect(status().isOk());

        UUID id = participants.find(study.id(), "A").orElseThrow().id();
        assertThat(participants.contact(id)).isEqualTo(new Contact(null, "+14165550100", LocalDate.of(1960, 4, 3)));
    }

    @Test
    void aFileOverTheLimitIsRefused() throws Exception {
        send("", "x".repeat(6 * 1024 * 1024)).andExpect(status().isPayloadTooLarge());
    }

    private ResultActions send(String suffix, String file) throws Exception {
        return coordinator.post(IMPORT + suffix, file.getBytes(StandardCharsets.UTF_8), study.id());
    }
}
