package org.studyloom.odm;

import java.io.OutputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.export.Extracts;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.export.Selection;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Scores;
import org.studyloom.signature.RecordSignature;
import org.studyloom.signature.Signatures;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Puts a file together: the study's metadata first, then who and where, then the data under each version. */
@Service
class OdmFiles {
    private final JdbcClient jdbc;
    private final Extracts extracts;
    private final Studies studies;
    private final Batteries batteries;
    private final ScheduleVersions schedules;
    private final Scores scores;
    private final Signatures signatures;
    private final Clock clock;

    OdmFiles(
            JdbcClient jdbc,
            Extracts extracts,
            Studies studies,
            Batteries batteries,
            ScheduleVersions schedules,
            Scores scores,
            Signatures signatures,
            Clock clock) {
        this.jdbc = jdbc;
        this.extracts = extracts;
        this.studies = studies;
        this.batteries = batteries;
        this.schedules = schedules;
        this.scores = scores;
        this.signatures = signatures;
        this.clock = clock;
    }

    /** @param history every value that an item has had, as transactions; otherwise a snapshot */
    void write(Selection selection, boolean history, OutputStream stream) {
        Instant asOf = clock.instant();
        Study study = selection.study();
        String studyOid = "S." + study.code();
        Extract extract = extracts.of(selection);
        Collection<MetaDataVersion> versions = metadata(extract);
        AdminData admin = new AdminData(
                jdbc,
                selection,
                studies.sites(study.id()).stream()
                        .filter(site -> selection.scope().includes(site.id()) && !versions.isEmpty())
                        .toList());
        XmlSheet xml = new XmlSheet(stream, "http://www.cdisc.org/ns/odm/v1.3");
        xml.document(() -> xml.tag("ODM")
                .with("ODMVersion", "1.3.2")
                .with("FileType", history ? "Transactional" : "Snapshot")
                .with("FileOID", UUID.randomUUID())
                .with("CreationDateTime", asOf)
                .with("AsOfDateTime", asOf)
                .with("SourceSystem", "Studyloom")
                .around(() -> {
                    xml.tag("Study").with("OID", studyOid).around(() -> study(xml, study, versions));
                    admin.write(xml, studyOid, versions);
                    versions.forEach(version -> xml.tag("ClinicalData")
                            .with("StudyOID", studyOid)
                            .with("MetaDataVersionOID", version.oid())
                            .around(() ->
                                    subjects(new SubjectData(xml, version, admin, extract, scores, history, asOf))));
                }));
    }

    private void subjects(SubjectData data) {
        data.extract().forEachParticipant((participant, all) -> {
            List<ScoredSession> sessions =
                    all.stream().filter(data.metadata()::covers).toList();
            if (!sessions.isEmpty() && data.admin().knows(participant.id())) {
                data.write(
                        participant,
                        sessions,
                        signatures.ofParticipant(participant.id()).stream()
                                .filter(signature -> signature.state() == RecordSignature.SignatureState.VALID)
                                .toList());
            }
        });
    }

    private static void study(XmlSheet xml, Study study, Collection<MetaDataVersion> versions) {
        xml.tag("GlobalVariables").around(() -> {
            xml.tag("StudyName").text(study.name());
            xml.tag("StudyDescription").text(study.name());
            xml.tag("ProtocolName").text(study.code());
        });
        xml.tag("BasicDefinitions")
                .around(() -> Definitions.UNITS.forEach(unit -> xml.tag("MeasurementUnit")
                        .with("OID", "MU." + unit)
                        .with("Name", unit)
                        .around(() -> Definitions.translated(xml, "Symbol", unit))));
        versions.forEach(version -> version.write(xml));
    }

    /** The versions that the sessions ran, and the one now in force. */
    private Collection<MetaDataVersion> metadata(Extract extract) {
        UUID studyId = extract.selection().study().id();
        List<Extracts.HeldVisit> held = extract.visits();
        Map<UUID, BatteryVersion> used = new LinkedHashMap<>();
        extract.batteryVersions().forEach(id -> used.put(id, batteries.version(id)));
        Optional<Schedule> schedule = schedules.latest(studyId).map(ScheduleVersion::schedule);
        List<Visit> visits = schedule.map(Schedule::visits).orElse(List.of());
        Map<String, List<BatteryVersion>> newestFirst = new HashMap<>();
        visits.forEach(
                visit -> newestFirst.computeIfAbsent(visit.battery(), code -> batteries.versions(studyId, code)));
        Set<Integer> numbers = new TreeSet<>(
                used.values().stream().map(BatteryVersion::version).toList());
        newestFirst.values().stream()
                .flatMap(List::stream)
                .map(BatteryVersion::version)
                .max(Integer::compare)
                .ifPresent(numbers::add);

        List<MetaDataVersion> versions = new ArrayList<>();
        for (int number : numbers) {
            MetaDataVersion version = new MetaDataVersion(number);
            for (Visit visit : visits) {
                boolean repeats = visit.persistent()
                        || schedule.orElseThrow().repeats(visit)
                        || held.stream()
                                .anyMatch(one -> one.repeated() && one.code().equals(visit.code()));
                newestFirst.getOrDefault(visit.battery(), List.of()).stream()
                        .filter(battery -> battery.version() <= number)
                        .findFirst()
                        .ifPresent(battery ->
                                version.add(visit.code(), visit.name(), repeats, battery, extract.forms(battery.id())));
            }
            held.forEach(visit -> used.values().stream()
                    .filter(battery -> battery.version() == number
                            && visit.batteryVersions().contains(battery.id()))
                    .forEach(battery -> version.add(
                            visit.code(), visit.name(), visit.repeated(), battery, extract.forms(battery.id()))));
            versions.add(version);
        }
        return versions;
    }
}
