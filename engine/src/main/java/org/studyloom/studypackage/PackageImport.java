package org.studyloom.studypackage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.access.Permission;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.UserFile;
import org.studyloom.release.Releases;
import org.studyloom.study.Site;
import org.studyloom.study.SiteForm;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;
import org.studyloom.study.StudyForm;
import org.studyloom.studypackage.DesignPart.Nature;
import org.studyloom.studypackage.DesignPart.Published;
import org.studyloom.studypackage.PackageExport.Packed;

/** Publishes a package in a study: all of it, or nothing. It never removes anything that the study has. */
@Service
public class PackageImport {
    private final Map<String, DesignPart> parts = new HashMap<>();
    private final PackageExport export;
    private final Studies studies;
    private final Releases releases;
    private final Trail trail;
    private final Transactions transactions;

    /** @param settings what changed in the study's own settings, in words */
    record Imported(String name, List<String> settings, List<ImportedFile> files, List<Finding> warnings) {}

    /** @param sameHash whether it has the hash that the package states; null if that states none */
    record ImportedFile(
            String kind,
            String code,
            String file,
            boolean earlier,
            boolean published,
            @Nullable Boolean sameHash) {}

    /** Carries a trial's result out of its transaction, which that rolls back. */
    private static final class Undo extends RuntimeException {
        private final transient Imported result;

        Undo(Imported result) {
            this.result = result;
        }
    }

    PackageImport(
            List<DesignPart> parts,
            PackageExport export,
            Studies studies,
            Releases releases,
            Trail trail,
            Transactions transactions) {
        parts.forEach(part -> this.parts.put(part.kind().name(), part));
        this.export = export;
        this.studies = studies;
        this.releases = releases;
        this.trail = trail;
        this.transactions = transactions;
    }

    /** Makes a study with the package's own code and name. It checks no permission. */
    public UUID intoNewStudy(PackageFiles files) {
        return transactions.retrying(() -> {
            UUID studyId = studies.create(manifest(files).study()).id();
            into(studyId, files, permission -> true);
            return studyId;
        });
    }

    /** Does all that an import does, and undoes it. */
    Imported tryInto(UUID studyId, PackageFiles files, Predicate<Permission> may) {
        try {
            return transactions.retrying(() -> {
                throw new Undo(into(studyId, files, may));
            });
        } catch (Undo undone) {
            return undone.result;
        }
    }

    /** What the caller may not change is left out with a warning. */
    Imported into(UUID studyId, PackageFiles files, Predicate<Permission> may) {
        Manifest manifest = manifest(files);
        return transactions.retrying(() -> {
            Run run = new Run(studyId, files, may);
            run.warnOfEncoding(Manifest.FILE, files.read(Manifest.FILE, Manifest.MAX_MEGABYTES));
            List<String> settings = about(Manifest.FILE, () -> run.applySettings(manifest));
            manifest.contents().forEach(run::take);
            long published = run.done.stream().filter(ImportedFile::published).count();
            trail.record(studies.get(studyId)
                    .audit("study_package.imported", "Study package imported")
                    .detail("manifest_sha256", Hashes.sha256(Json.canonical(manifest)))
                    .detail("published", published));
            return new Imported(manifest.study().name(), settings, run.done, run.warnings);
        });
    }

    private Manifest manifest(PackageFiles files) {
        return about(
                Manifest.FILE, () -> Manifest.read(files.read(Manifest.FILE, Manifest.MAX_MEGABYTES), parts.keySet()));
    }

    /** Puts the file's name on whatever is wrong in it. */
    private static <T> T about(String file, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw Refusal.invalid(refusal.findings().stream()
                    .map(finding -> Finding.atPath(file, finding.describe()))
                    .toList());
        }
    }

    private final class Run {
        private final UUID studyId;
        private final PackageFiles files;
        private final Predicate<Permission> may;
        private final Map<List<String>, Packed> had = new HashMap<>();
        private final List<ImportedFile> done = new ArrayList<>();
        private final List<Finding> warnings = new ArrayList<>();
        private boolean changed;

        Run(UUID studyId, PackageFiles files, Predicate<Permission> may) {
            this.studyId = studyId;
            this.files = files;
            this.may = may;
            export.of(studyId).files().stream()
                    .filter(file -> !file.entry().earlier())
                    .forEach(file -> had.put(key(file.entry()), file));
        }

        /** The study keeps its code, its name and the sites that it has. */
        List<String> applySettings(Manifest manifest) {
            Study study = studies.get(studyId);
            StudyForm given = manifest.study();
            StudyForm wanted = new StudyForm(
                    study.code(),
                    study.name(),
                    Objects.requireNonNullElse(given.arms(), study.arms()),
                    Objects.requireNonNullElse(given.languages(), study.languages()),
                    Objects.requireNonNullElse(given.adherenceThresholdPercent(), study.adherenceThresholdPercent()));
            List<String> changes = new ArrayList<>();
            describe(changes, "Arms", study.arms(), wanted.arms());
            describe(changes, "Languages", study.languages(), wanted.languages());
            if (!Objects.equals(wanted.adherenceThresholdPercent(), study.adherenceThresholdPercent())) {
                changes.add("Adherence threshold: " + wanted.adherenceThresholdPercent() + "%");
            }
            List<Site> sites = studies.sites(studyId);
            List<SiteForm> added = manifest.sites().stream()
                    .filter(site -> sites.stream().noneMatch(own -> own.code().equalsIgnoreCase(site.code())))
                    .toList();
            added.forEach(site -> changes.add("New site: " + site.name()));
            if (!changes.isEmpty() && !may.test(Permission.MANAGE_STUDY)) {
                warn(
                        Manifest.FILE,
                        "Your role may not change the study's settings, so these are left out. "
                                + String.join(". ", changes) + ".");
                return List.of();
            }
            studies.revise(studyId, wanted);
            added.forEach(site -> studies.addSite(studyId, site));
            return changes;
        }

        /** Earlier versions would only be noise in a study that has its own. */
        void take(Manifest.Entry entry) {
            DesignPart part = Objects.requireNonNull(parts.get(entry.kind()));
            DesignPart.Kind kind = part.kind();
            Packed own = had.get(key(entry));
            if (own != null && entry.earlier()) {
                return;
            }
            byte[] content = about(entry.file(), () -> files.read(entry.file(), kind.maxMegabytes()));
            warnOfEncoding(entry.file(), content);
            if (own != null && isSame(own, entry, content) && (kind.nature() == Nature.SELF_CONTAINED || !changed)) {
                note(entry, own.piece().published(), false);
            } else if (!may.test(kind.needs())) {
                warn(entry.file(), "Your role may not change this, so it is left out.");
            } else {
                publish(part, entry, content).ifPresent(published -> {
                    boolean isNew = own == null || !own.piece().published().equals(published);
                    changed = true;
                    note(entry, published, isNew);
                    if (isNew) {
                        carryRelease(entry, published);
                    }
                });
            }
        }

        private Optional<Published> publish(DesignPart part, Manifest.Entry entry, byte[] content) {
            try {
                return Optional.of(about(
                        entry.file(),
                        () -> part.publish(
                                studyId, entry.name(), new UserFile(entry.file(), content), entry.settingsOrNone())));
            } catch (Refusal unfit) {
                if (!entry.earlier() || part.kind().nature() != Nature.OUTERMOST) {
                    throw unfit;
                }
                warn(
                        entry.file(),
                        "This earlier version no longer fits the study, and is left out. " + unfit.getMessage());
                return Optional.empty();
            }
        }

        /** What was said of the exported version does not describe an edited one. */
        private void carryRelease(Manifest.Entry entry, Published published) {
            ReleaseNote release = entry.release();
            UUID id = published.id();
            if (release != null
                    && id != null
                    && (entry.sha256() == null || entry.sha256().equals(published.sha256()))
                    && ReleaseNote.of(releases, id) == null) {
                about(entry.file(), release::checked).putOn(releases, id);
            }
        }

        private void note(Manifest.Entry entry, Published published, boolean isNew) {
            Boolean sameHash = entry.sha256() == null ? null : entry.sha256().equals(published.sha256());
            done.add(new ImportedFile(entry.kind(), entry.name(), entry.file(), entry.earlier(), isNew, sameHash));
        }

        /** XML states its own encoding, and the other kinds of file are not text. */
        void warnOfEncoding(String file, byte[] content) {
            if (file.matches("(?is).*\\.(json|csv|tsv)")) {
                Texts.encodingWarning(content).ifPresent(warning -> warn(file, warning.message()));
            }
        }

        private void warn(String file, String message) {
            warnings.add(Finding.atPath(file, message));
        }
    }

    private static List<String> key(Manifest.Entry entry) {
        return List.of(entry.kind(), entry.name());
    }

    private static boolean isSame(Packed own, Manifest.Entry entry, byte[] content) {
        return Arrays.equals(own.piece().content().get(), content)
                && own.entry().settingsOrNone().equals(entry.settingsOrNone());
    }

    private static void describe(List<String> changes, String name, List<String> before, @Nullable List<String> after) {
        if (after != null && !after.equals(before)) {
            changes.add(name + ": " + (after.isEmpty() ? "none" : String.join(", ", after)));
        }
    }
}
