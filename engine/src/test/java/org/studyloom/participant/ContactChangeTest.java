package org.studyloom.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.LocalDate;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.link.DeviceClaim;
import org.studyloom.link.Links;
import org.studyloom.link.SignIns;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Site;

class ContactChangeTest extends EngineTest {
    private static final Contact GIVEN = new Contact("mistyped@example.org", null, LocalDate.of(1961, 4, 12));

    @Autowired
    Staff staff;

    @Autowired
    Participants participants;

    @Autowired
    Links links;

    @Autowired
    SignIns signIns;

    private UUID id;
    private Caller coordinator;

    @BeforeEach
    void enrol() throws Exception {
        Site site = staff.study().toronto();
        coordinator = staff.as(Role.SITE_COORDINATOR, site);
        NewParticipant form =
                new NewParticipant("S-001", "TOR", null, null, null, GIVEN.email(), null, GIVEN.dateOfBirth(), null);
        id = staff.enrol(site, form).id();
    }

    @Test
    void whatIsLeftOutStaysWhatIsEmptyIsClearedAndTheOldValuesAreKept() throws Exception {
        change("email", "right@example.org")
                .andExpect(jsonPath("$.date_of_birth").value("1961-04-12"));
        change("date_of_birth", "");

        assertThat(participants.contact(id)).isEqualTo(new Contact("right@example.org", null, null));
        assertThat(Caller.json(coordinator.get("/api/participants/{id}/contact-history", id))
                        .path("items")
                        .valueStream()
                        .map(change -> change.path("before").asText() + " > "
                                + change.path("after").asText()))
                .containsExactly(
                        "null > mistyped@example.org",
                        "null > 1961-04-12",
                        "mistyped@example.org > right@example.org",
                        "1961-04-12 > null");
    }

    @Test
    void correctingAnAddressShutsOutWhoeverGotTheLinkButAddingOneDoesNot() throws Exception {
        String link = links.issue(id).split("#", 2)[1];
        DeviceClaim device = new DeviceClaim(UUID.randomUUID(), "Test", false, true);
        Caller stranger = Caller.bearer(mvc, signIns.withLink(link, device).token());
        change("phone", "+14165550100").andExpect(status().isOk());
        stranger.get("/api/participants/self/home").andExpect(status().isOk());

        change("email", "right@example.org").andExpect(status().isOk());

        stranger.get("/api/participants/self/home").andExpect(status().isUnauthorized());
        assertThatThrownBy(() -> signIns.withLink(link, device)).isInstanceOf(Refusal.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"12/04/1961", "2030-01-01"})
    void aDateOfBirthMustBeADayInThePast(String date) throws Exception {
        change("date_of_birth", date).andExpect(jsonPath("$.errors[0].path").value("date_of_birth"));
    }

    private ResultActions change(String field, String value) throws Exception {
        return coordinator.put("/api/participants/{id}/contact", Map.of(field, value, "reason", "Corrected"), id);
    }
}
