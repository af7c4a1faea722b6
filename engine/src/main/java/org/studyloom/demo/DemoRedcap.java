package org.studyloom.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.access.Scope;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.platform.Settings;
import org.studyloom.redcap.ConnectionSettings;
import org.studyloom.redcap.Connections;
import org.studyloom.redcap.Mappings;
import org.studyloom.redcap.mapping.DictionaryFile;
import org.studyloom.redcap.mapping.MappedRecord;
import org.studyloom.redcap.mapping.Mapping;
import org.studyloom.redcap.standin.StandIn;
import org.studyloom.redcap.standin.StandInProject;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Runs the REDCap stand-in beside the demo, and connects the demo study to it. Its records last in the data folder. */
@Component
@OnlyInDemo
public class DemoRedcap implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoRedcap.class);
    private static final TypeReference<List<Map<String, String>>> ROWS = new TypeReference<>() {};
    private static final String STUDY = "DEMO";
    private static final String FIRST_EVENT = "baseline_arm_1";
    private static final Map<String, String> ARMS = Map.of("1", "control", "2", "training");

    private final Studies studies;
    private final Participants participants;
    private final Connections connections;
    private final Mappings mappings;
    private final OutboundAddresses addresses;
    private final Clock clock;
    private final Path recordsFile;
    private volatile @Nullable StandIn standIn;

    DemoRedcap(
            Studies studies,
            Participants participants,
            Connections connections,
            Mappings mappings,
            OutboundAddresses addresses,
            Clock clock,
            Settings settings) {
        this.studies = studies;
        this.participants = participants;
        this.connections = connections;
        this.mappings = mappings;
        this.addresses = addresses;
        this.clock = clock;
        recordsFile = settings.dataDir().resolve("redcap-stand-in.json");
    }

    /** Returns at once, so that the demo is ready no later for it. */
    public void startInBackground() {
        Thread thread = new Thread(
                () -> {
                    try {
                        studies.find(STUDY).ifPresent(this::start);
                    } catch (RuntimeException failure) {
                        LOG.error("The REDCap stand-in could not be set up", failure);
                    }
                },
                "REDCap stand-in");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        StandIn running = standIn;
        if (running != null) {
            running.close();
        }
    }

    private void start(Study study) {
        List<Site> sites = studies.sites(study.id());
        StandInProject project = new StandInProject(DictionaryFile.read(DemoPlan.file("redcap.dictionary.csv")))
                .event(FIRST_EVENT, "enrolment", "thinking_speed")
                .event("week_4_arm_1", "thinking_speed")
                .groups(sites.stream().map(DemoRedcap::group).toArray(String[]::new));
        Optional<URI> earlier = sites.stream()
                .flatMap(site -> connections.address(site.id()).stream())
                .filter(url -> url.getHost().equals("127.0.0.1"))
                .findFirst();
        boolean first = !Files.exists(recordsFile);
        String url;
        try {
            project.store(first ? records(study, sites) : Json.read(Files.readString(recordsFile), ROWS), false);
            url = listen(project, earlier.map(URI::getPort).orElse(0)).url();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        addresses.allow(url, "The demo's REDCap stand-in");
        Optional<URI> moved = earlier.filter(old -> !old.toString().equals(url));
        moved.ifPresent(old -> addresses.remove(old.toString()));
        for (Site site : sites) {
            if (first || (moved.isPresent() && moved.equals(connections.address(site.id())))) {
                connections.connect(site, url, StandIn.TOKEN);
            }
            if (first) {
                Map<String, String> pull = Map.of(
                        "enrollment_date", "enrolled_on", "arm", "arm", "date_of_birth", "born_on", "email", "email");
                boolean creates = !DemoPlan.read().createsNoRecords().contains(site.code());
                connections.configure(site, new ConnectionSettings(group(site), creates, pull, ARMS, null));
            }
        }
        if (first && !mappings.any(study.id())) {
            mappings.addAndSend(
                    study.id(), Json.read(new String(DemoPlan.file("redcap.mapping.json"), UTF_8), Mapping.class));
        }
        save(project);
    }

    /** On the port of the last run if that is free, so that stored connections still work. */
    private StandIn listen(StandInProject project, int port) throws IOException {
        StandIn started;
        try {
            started = new StandIn(project, port, () -> save(project));
        } catch (BindException taken) {
            started = new StandIn(project, 0, () -> save(project));
        }
        standIn = started;
        return started;
    }

    /** At each site one participant is missing, one has another enrolment date, and one record waits to be enrolled. */
    private List<Map<String, String>> records(Study study, List<Site> sites) {
        List<Map<String, String>> records = new ArrayList<>();
        for (Site site : sites) {
            List<Participant> enrolled = participants.in(new Scope(study.id(), false, Set.of(site.id())));
            for (int i = 1; i < enrolled.size(); i++) {
                Participant participant = enrolled.get(i);
                LocalDate day = LocalDate.ofInstant(participant.enrolledAt(), participant.zone())
                        .minusDays(i == 1 ? 1 : 0);
                records.add(record(
                        site, participant.code(), day, participant.arm(), participants.contact(participant.id())));
            }
            String code = "R-" + site.code() + "-1";
            Contact contact =
                    new Contact(code.toLowerCase(Locale.ROOT) + "@example.org", null, LocalDate.of(1956, 6, 1));
            records.add(record(site, code, LocalDate.ofInstant(clock.instant(), site.zone()), "training", contact));
        }
        return records;
    }

    private static Map<String, String> record(
            Site site, String code, LocalDate day, @Nullable String arm, Contact contact) {
        return Map.of(
                "study_id",
                code,
                MappedRecord.EVENT,
                FIRST_EVENT,
                MappedRecord.GROUP,
                group(site),
                "enrolled_on",
                day.toString(),
                "arm",
                "control".equals(arm) ? "1" : "2",
                "born_on",
                Objects.toString(contact.dateOfBirth(), ""),
                "email",
                Objects.toString(contact.email(), ""));
    }

    private static String group(Site site) {
        return site.code().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_");
    }

    private synchronized void save(StandInProject project) {
        try {
            Path draft = Files.writeString(
                    recordsFile.resolveSibling(recordsFile.getFileName() + ".tmp"), Json.write(project.rows()));
            Files.move(draft, recordsFile, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
