package org.studyloom.schedule.versions;

import java.time.Clock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.Decisions;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.SoftCache;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.UserFile;
import org.studyloom.release.Edition;
import org.studyloom.release.Releases;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.files.Comparison;
import org.studyloom.schedule.files.DecisionFit;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.scoring.Scorers;
import org.studyloom.study.Studies;

/** Publishes a study's schedule, and gives back any version of it. */
@Service
public class ScheduleVersions {
    private final StoredSchedules stored;
    private final Studies studies;
    private final Batteries batteries;
    private final Decisions decisions;
    private final Releases releases;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Trail trail;
    private final Clock clock;
    private final SoftCache<UUID, ScheduleVersion> cache = new SoftCache<>();

    ScheduleVersions(
            StoredSchedules stored,
            Studies studies,
            Batteries batteries,
            Decisions decisions,
            Releases releases,
            Transactions transactions,
            ApplicationEventPublisher events,
            Trail trail,
            Clock clock) {
        this.stored = stored;
        this.studies = studies;
        this.batteries = batteries;
        this.decisions = decisions;
        this.releases = releases;
        this.transactions = transactions;
        this.events = events;
        this.trail = trail;
        this.clock = clock;
    }

    /**
     * Publishes a diagram or template as the next version. The latest version's own file is no new version, unless one of
     * its decisions has changed since.
     */
    public ScheduleVersion publish(UUID studyId, String fileName, byte[] content) {
        UserFile upload = new UserFile(fileName, content);
        ScheduleFile file = ScheduleFile.read(content);
        return transactions.retrying(() -> {
            stored.takeTurn(studyId);
            StudyFit fit = fit(studyId, file);
            if (!fit.errors().isEmpty()) {
                throw Refusal.invalid(fit.errors());
            }
            Map<String, UUID> pinned = new HashMap<>();
            Map<String, String> hashes = new HashMap<>();
            fit.decisions().forEach((id, decision) -> {
                pinned.put(id, decision.id());
                hashes.put(id, decision.sha256());
            });
            String sha256 = file.sha256(hashes);
            ScheduleVersion previous = latest(studyId).orElse(null);
            if (previous != null
                    && previous.sha256().equals(sha256)
                    && Arrays.equals(stored.file(previous.id()).content(), content)) {
                return previous;
            }
            int number = previous == null ? 1 : previous.version() + 1;
            ScheduleVersion version = new ScheduleVersion(
                    UUID.randomUUID(), studyId, number, sha256, file.schedule(), Map.copyOf(pinned), clock.instant());
            stored.add(version, upload);
            trail.record(AuditEntry.of(
                            "schedule.published",
                            "Schedule " + file.schedule().name() + " published as version " + number)
                    .study(studyId)
                    .subject("schedule_version", version.id())
                    .detail("version", number)
                    .detail("sha256", sha256)
                    .detail("decisions", hashes));
            events.publishEvent(new SchedulePublished(version));
            return version;
        });
    }

    public Optional<ScheduleVersion> latest(UUID studyId) {
        return stored.latest(studyId).map(this::get);
    }

    public List<Edition> history(UUID studyId) {
        return stored.list(studyId).stream()
                .map(row -> new Edition(row.id(), row.version(), row.sha256(), row.publishedBy(), row.publishedAt()))
                .toList();
    }

    /** What the study has changed, since the latest version was published, that the version cannot follow. */
    public List<Finding> faultsOfLatest(UUID studyId) {
        return stored.latest(studyId)
                .map(id -> fit(
                                studyId,
                                ScheduleFile.readPublished(stored.file(id).content()))
                        .errors())
                .orElse(List.of());
    }

    /** Refuses a version that nobody may be moved to. */
    public void requireInUse(ScheduleVersion version) {
        releases.deprecation(version.id()).ifPresent(deprecation -> {
            throw Refusal.conflict("That version of the schedule is deprecated: " + deprecation.reason());
        });
    }

    public ScheduleVersion get(UUID id) {
        return cache.get(id, stored::load);
    }

    /**
     * The answer of one of a version's decisions, as it stood when the version was published; null if it gives none.
     * Refuses inputs that the table cannot decide on.
     *
     * @param inputs {@code arm} and {@code scores}
     */
    public @Nullable String decide(UUID versionId, String decisionId, Map<String, ? extends @Nullable Object> inputs) {
        UUID pinned = Objects.requireNonNull(get(versionId).decisions().get(decisionId), decisionId);
        return DecisionFit.answer(decisions.get(pinned).table(), inputs);
    }

    StudyFit fit(UUID studyId, ScheduleFile file) {
        Map<String, DecisionVersion> latest = new HashMap<>();
        file.decisions().forEach(id -> decisions.latest(studyId, id).ifPresent(version -> latest.put(id, version)));
        List<BatteryVersion> published = batteries.latest(studyId);
        StudyFit fit = new StudyFit(
                file,
                studies.get(studyId).arms(),
                published.stream().collect(Collectors.toMap(BatteryVersion::code, ScheduleVersions::scores)),
                latest);
        published.forEach(battery -> releases.deprecation(battery.id())
                .ifPresent(deprecation -> fit.warnOfBattery(battery.code(), deprecation.reason())));
        latest.forEach((id, decision) -> releases.deprecation(decision.id())
                .ifPresent(deprecation -> fit.warnOfDecision(id, deprecation.reason())));
        return fit;
    }

    Comparison compare(ScheduleVersion earlier, ScheduleVersion later) {
        return Comparison.of(side(earlier), side(later));
    }

    Comparison compareWithLatest(UUID studyId, ScheduleFile file) {
        ScheduleVersion latest = latest(studyId).orElseThrow(() -> Refusal.notFound("schedule version"));
        return Comparison.of(side(latest), side(file.schedule(), fit(studyId, file).decisions().values().stream()));
    }

    private Comparison.Side side(ScheduleVersion version) {
        return side(version.schedule(), version.decisions().values().stream().map(decisions::get));
    }

    private static Comparison.Side side(Schedule schedule, Stream<DecisionVersion> used) {
        return new Comparison.Side(
                schedule, used.collect(Collectors.toMap(one -> one.table().id(), DecisionVersion::number)));
    }

    private static Set<String> scores(BatteryVersion version) {
        return version.battery().instruments().stream()
                .flatMap(step -> Scorers.declared(step).stream().map(score -> step.key() + "." + score.name()))
                .collect(Collectors.toSet());
    }
}
