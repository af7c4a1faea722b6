package org.studyloom;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.access.Account;
import org.studyloom.access.Accounts;
import org.studyloom.access.Role;
import org.studyloom.participant.Enrolment;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;
import org.studyloom.study.Lifecycle;
import org.studyloom.study.Site;
import org.studyloom.study.SiteForm;
import org.studyloom.study.Studies;
import org.studyloom.study.StudyForm;

/** Sets up what most tests start from: a study with two sites, signed-in staff and participants. */
@Component
public class Staff {
    public static final String PASSWORD = "correct horse battery";

    private final Studies studies;
    private final Lifecycle lifecycle;
    private final Accounts accounts;
    private final Enrolment enrolment;
    private final MockMvc mvc;

    /** Arms {@code control} and {@code treatment}; English, French and Spanish; an adherence threshold of 80%. */
    public record TestStudy(UUID id, Site toronto, Site berlin) {}

    Staff(Studies studies, Lifecycle lifecycle, Accounts accounts, Enrolment enrolment, MockMvc mvc) {
        this.studies = studies;
        this.lifecycle = lifecycle;
        this.accounts = accounts;
        this.enrolment = enrolment;
        this.mvc = mvc;
    }

    /** Active, with an amendment open, so that a test can both publish and enrol. */
    public TestStudy study() {
        TestStudy study = draft();
        lifecycle.activate(study.id());
        lifecycle.openAmendment(study.id(), "Open for the test");
        return study;
    }

    public TestStudy draft() {
        UUID id = studies.create(new StudyForm(
                        UUID.randomUUID().toString(),
                        "Test study",
                        List.of("control", "treatment"),
                        List.of("en", "fr", "es"),
                        80))
                .id();
        return new TestStudy(
                id,
                studies.addSite(id, new SiteForm("TOR", "Toronto", "America/Toronto")),
                studies.addSite(id, new SiteForm("BER", "Berlin", "Europe/Berlin")));
    }

    /** Enrols now, in the control arm, in English, in the site's zone, as {@code <code>@example.org} in lower case. */
    public Participant enrol(Site site, String code) {
        String email = code.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9-]", "x") + "@example.org";
        return enrol(site, new NewParticipant(code, site.code(), "control", null, null, email, null, null, null));
    }

    /** The seed follows from the code, so that a test repeats exactly. */
    public Participant enrol(Site site, NewParticipant participant) {
        return enrolment.enrol(site.studyId(), participant, participant.code().hashCode());
    }

    /** A new account with the role for the whole study, signed in. */
    public Caller as(Role role, TestStudy study) throws Exception {
        return signIn(account(role, role == Role.PLATFORM_ADMIN ? null : study.id(), null));
    }

    /** A new account with the role at one site, signed in. */
    public Caller as(Role role, Site site) throws Exception {
        return signIn(account(role, site.studyId(), site.id()));
    }

    public Account account(Role role, @Nullable UUID studyId, @Nullable UUID siteId) {
        Account account = accounts.create(UUID.randomUUID().toString(), "Test " + role.code(), PASSWORD);
        accounts.grant(account.id(), role, studyId, siteId);
        return account;
    }

    public Caller signIn(Account account) throws Exception {
        return signIn(account.username(), PASSWORD);
    }

    public Caller signIn(String username, String password) throws Exception {
        ResultActions reply =
                Caller.anonymous(mvc).post("/api/sign-in", Map.of("username", username, "password", password));
        UUID id = UUID.fromString(Caller.json(reply).path("id").asText());
        return Caller.browser(mvc, id, reply.andReturn().getResponse().getCookie("STUDYLOOM_SESSION"));
    }
}
