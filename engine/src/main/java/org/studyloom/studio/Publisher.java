package org.studyloom.studio;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.decision.Decisions;
import org.studyloom.instrument.Batteries;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.Words;
import org.studyloom.release.ChangeSize;
import org.studyloom.release.Edition;
import org.studyloom.release.Release;
import org.studyloom.release.Releases;
import org.studyloom.schedule.versions.ScheduleVersions;

/** Turns drafts into releases, and deprecates releases. */
@Service
class Publisher {
    private static final int MAX_NOTES_LENGTH = 4000;

    private final Drafts drafts;
    private final Releases releases;
    private final ScheduleVersions schedules;
    private final Decisions decisions;
    private final Batteries batteries;
    private final Transactions transactions;
    private final Trail trail;

    /**
     * @param revision of the draft, so that what is published is what was seen
     * @param replaces the number of the latest version, or 0, as far as the designer knows
     * @param notes needed from the second version on
     * @param alsoReplaces the versions of other decisions in a DMN file that the designer has agreed to replace
     */
    record ReleaseForm(
            UUID revision,
            int replaces,
            ChangeSize change,
            @Nullable String notes,
            @Nullable List<UUID> alsoReplaces) {}

    Publisher(
            Drafts drafts,
            Releases releases,
            ScheduleVersions schedules,
            Decisions decisions,
            Batteries batteries,
            Transactions transactions,
            Trail trail) {
        this.drafts = drafts;
        this.releases = releases;
        this.schedules = schedules;
        this.decisions = decisions;
        this.batteries = batteries;
        this.transactions = transactions;
        this.trail = trail;
    }

    /** Newest first. */
    List<Release> history(Design design) {
        return releases.of(
                switch (design.kind()) {
                    case SCHEDULE -> schedules.history(design.studyId());
                    case DECISION -> decisions.history(design.studyId(), design.code());
                    case BATTERY ->
                        batteries.versions(design.studyId(), design.code()).stream()
                                .map(version -> new Edition(
                                        version.id(),
                                        version.version(),
                                        version.sha256(),
                                        version.publishedBy(),
                                        version.publishedAt()))
                                .toList();
                });
    }

    /** The draft is gone if this succeeds, and untouched if it does not. */
    Release publish(Design design, ReleaseForm form) {
        UUID revision = Refusal.required("revision", form.revision());
        ChangeSize change = Refusal.required("change", form.change());
        String given = form.notes() == null ? "" : form.notes().strip();
        if (given.isEmpty() && form.replaces() > 0) {
            throw Refusal.invalid("notes", "Say what has changed, for those who read the study's history.");
        }
        String notes = given.isEmpty() ? "" : Refusal.requiredText("notes", given, MAX_NOTES_LENGTH);
        return transactions.retrying(() -> {
            String content = drafts.take(design, revision).content();
            List<Release> before = history(design);
            requireLatest(before, form.replaces());
            byte[] file = content.getBytes(StandardCharsets.UTF_8);
            List<Design> others = changedBeside(design, file);
            requireAgreed(others, Objects.requireNonNullElse(form.alsoReplaces(), List.of()));
            publishFile(design, file);
            List<Release> after = history(design);
            if (after.size() == before.size()) {
                throw Refusal.conflict(
                        others.isEmpty()
                                ? "Nothing has changed since the last version, so there is nothing to publish."
                                : "This decision has not changed, but %s has. Download the file, and use it in a draft of that one."
                                        .formatted(others.get(0).inWords()));
            }
            // A file may have been published between the look above and this version's turn.
            requireLatest(after.subList(1, after.size()), form.replaces());
            others.forEach(other -> noteLatest(other, change, notes));
            return noteLatest(design, change, notes);
        });
    }

    /** Nobody new is put on a deprecated version. Those who follow it, and its data, are untouched. */
    void deprecate(Design design, int number, @Nullable String reason) {
        String why = Refusal.requiredReason(reason);
        transactions.run(() -> {
            List<Release> history = history(design);
            Release release = history.stream()
                    .filter(candidate -> candidate.number() == number)
                    .findFirst()
                    .orElseThrow(() -> Refusal.notFound("version"));
            if (design.kind() == Design.Kind.SCHEDULE && number == history.size()) {
                throw Refusal.conflict("New participants follow this version. Publish its successor first.");
            }
            releases.deprecate(release.id(), why);
            trail.record(
                    entry("release.deprecated", design, release, "deprecated").reason(why));
        });
    }

    private Release noteLatest(Design design, ChangeSize change, String notes) {
        releases.note(history(design).get(0).id(), change, notes);
        Release release = history(design).get(0);
        trail.record(entry("release.noted", design, release, "released").detail("notes", notes));
        return release;
    }

    /** The other decisions to which this file would give a new version. */
    private List<Design> changedBeside(Design design, byte[] file) {
        if (design.kind() != Design.Kind.DECISION) {
            return List.of();
        }
        return decisions.changedBy(design.studyId(), file).stream()
                .filter(id -> !id.equals(design.code()))
                .map(id -> new Design(design.studyId(), Design.Kind.DECISION, id))
                .toList();
    }

    private void requireAgreed(List<Design> others, List<UUID> agreed) {
        List<Finding> replaced = others.stream()
                .flatMap(other -> history(other).stream()
                        .limit(1)
                        .filter(latest -> !agreed.contains(latest.id()))
                        .map(latest -> replacing(other, latest)))
                .toList();
        if (!replaced.isEmpty()) {
            throw new Refusal(HttpStatus.CONFLICT, "Publishing this file would replace other decisions.", replaced);
        }
    }

    private static Finding replacing(Design other, Release latest) {
        String message = "In this file, %s differs from version %s, which %s published."
                .formatted(other.inWords(), latest.label(), latest.publishedBy());
        return Finding.atElement(latest.id().toString(), message).withCode("other_decision");
    }

    private void publishFile(Design design, byte[] file) {
        UUID studyId = design.studyId();
        boolean holdsIt = switch (design.kind()) {
            case SCHEDULE -> {
                schedules.publish(studyId, "schedule.bpmn", file);
                yield true;
            }
            case DECISION ->
                decisions.publish(studyId, design.code() + ".dmn", file).stream()
                        .anyMatch(version -> version.table().id().equals(design.code()));
            case BATTERY -> batteries.publish(studyId, file).code().equals(design.code());
        };
        if (!holdsIt) {
            throw strayed(design);
        }
    }

    private static void requireLatest(List<Release> history, int number) {
        if (history.size() != number) {
            String message = history.isEmpty()
                    ? "There is no version to replace."
                    : "%s has published version %s in the meantime, and this draft may lack its changes."
                            .formatted(
                                    history.get(0).publishedBy(), history.get(0).label());
            throw new Refusal(
                    HttpStatus.CONFLICT, message, List.of(Finding.of(message).withCode("newer_version")));
        }
    }

    private static Refusal strayed(Design design) {
        return Refusal.invalid("code", "This draft no longer holds " + design.inWords() + ". Give it that code again.");
    }

    private static AuditEntry entry(String action, Design design, Release release, String verb) {
        return AuditEntry.of(action, "Version %s of %s %s".formatted(release.label(), design.inWords(), verb))
                .study(design.studyId())
                .subject(Words.of(design.kind()) + "_version", release.id())
                .detail("label", release.label());
    }
}
