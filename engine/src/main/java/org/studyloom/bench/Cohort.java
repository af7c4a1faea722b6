package org.studyloom.bench;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.studyloom.access.Accounts;
import org.studyloom.access.Role;
import org.studyloom.calendar.Calendar;
import org.studyloom.consent.ConsentForms;
import org.studyloom.consent.ConsentText;
import org.studyloom.consent.Consents;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.LocalisedText;
import org.studyloom.participant.Enrolment;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Secrets;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.SyntheticSessions;
import org.studyloom.study.Lifecycle;
import org.studyloom.study.SiteForm;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;
import org.studyloom.study.StudyForm;

/** A synthetic study on one server, filled through the services that a real one is. Participants count from 0. */
final class Cohort {
    private static final int SITES = 4;
    private static final List<String> ARMS = List.of("control", "treatment");

    private final Node node;
    private final Protocol protocol;
    private final UUID studyId;

    /** Sets the study up, unless the installation has it already. */
    Cohort(Node node, Protocol protocol) {
        this.node = node;
        this.protocol = protocol;
        studyId = node.bean(Studies.class).all().stream()
                .map(Study::id)
                .findFirst()
                .orElseGet(() -> setUp(node, protocol));
    }

    Node node() {
        return node;
    }

    UUID studyId() {
        return studyId;
    }

    int size() {
        return (int) node.count("participant");
    }

    /** Enrols and consents participants until there are so many. */
    void enrolUpTo(int size) {
        UUID form = node.bean(ConsentForms.class).latest(studyId).orElseThrow().id();
        LocalDate today = LocalDate.ofInstant(node.clock().instant(), ZoneOffset.UTC);
        Threads.forEach(size(), size, number -> {
            NewParticipant newcomer = new NewParticipant(
                    code(number),
                    "S" + number % SITES,
                    ARMS.get(number / SITES % ARMS.size()),
                    null,
                    null,
                    "p" + number + "@example.org",
                    null,
                    null,
                    null);
            UUID id =
                    node.bean(Enrolment.class).enrol(studyId, newcomer, number).id();
            node.bean(Consents.class).recordPaper(id, form, today, "en");
        });
        Checks.expect("windows", (long) size * protocol.windows(), node.count("visit_window"));
    }

    /** Of each ten, five do their baseline, one declines it, which raises a task, and four have it still open. */
    void takePart(int from, int until) {
        Threads.forEach(from, until, number -> {
            if (number % 10 < 5) {
                complete(baseline(number), number);
            } else if (number % 10 == 5) {
                node.bean(Calendar.class)
                        .declined(baseline(number), node.clock().instant());
            }
        });
    }

    /** A scored session of about fifty trials. */
    void complete(UUID windowId, long seed) {
        Random random = new Random(seed);
        node.bean(SyntheticSessions.class)
                .dsst(windowId, node.clock().instant(), 35 + random.nextInt(25), random.nextInt(5));
    }

    Participant participant(int number) {
        return node.bean(Participants.class).find(studyId, code(number)).orElseThrow();
    }

    UUID baseline(int number) {
        return node.jdbc()
                .sql("select id from visit_window where participant_id = ? and event_code = ?")
                .params(participant(number).id(), Protocol.BASELINE)
                .query(UUID.class)
                .single();
    }

    BatteryVersion battery() {
        return node.bean(Batteries.class).latest(studyId, Protocol.BATTERY).orElseThrow();
    }

    /** A new coordinator of all sites, signed in. */
    Client coordinator() {
        String username = "coordinator-" + node.count("account");
        String password = Secrets.token();
        Accounts accounts = node.bean(Accounts.class);
        accounts.grant(accounts.create(username, "Coordinator", password).id(), Role.SITE_COORDINATOR, studyId, null);
        return Client.signedIn(node.url(), username, password);
    }

    private static String code(int number) {
        return "P-%06d".formatted(number);
    }

    private static UUID setUp(Node node, Protocol protocol) {
        Studies studies = node.bean(Studies.class);
        UUID id = studies.create(new StudyForm("benchmark", "Synthetic benchmark", ARMS, List.of("en"), 80))
                .id();
        for (int site = 0; site < SITES; site++) {
            studies.addSite(id, new SiteForm("S" + site, "Site " + site, "UTC"));
        }
        LocalisedText words = new LocalisedText("Synthetic consent", null, null);
        node.bean(ConsentForms.class).publish(id, new ConsentText(words, words, words, List.of(), true));
        node.bean(Batteries.class).publish(id, protocol.battery());
        node.bean(ScheduleVersions.class).publish(id, "schedule.json", protocol.schedule());
        node.bean(Lifecycle.class).activate(id);
        return id;
    }
}
