package org.studyloom.study;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;

/** Studies and their sites. Callers check permissions; changes to settings are audited here. */
@Service
public class Studies {
    private final StoredStudies studies;
    private final StoredSites sites;
    private final Trail trail;
    private final ApplicationEventPublisher events;

    Studies(StoredStudies studies, StoredSites sites, Trail trail, ApplicationEventPublisher events) {
        this.studies = studies;
        this.sites = sites;
        this.trail = trail;
        this.events = events;
    }

    public Study get(UUID id) {
        return studies.findById(id).map(StoredStudy::value).orElseThrow(() -> Refusal.notFound("study"));
    }

    public Optional<Study> find(String code) {
        return studies.findByCodeIgnoreCase(code).map(StoredStudy::value);
    }

    public List<Study> all() {
        return studies.findAllByOrderByName().stream().map(StoredStudy::value).toList();
    }

    public Site site(UUID id) {
        return sites.findById(id).map(StoredSite::value).orElseThrow(() -> Refusal.notFound("site"));
    }

    public List<Site> sites(UUID studyId) {
        return sites.findByStudyIdOrderByName(studyId).stream()
                .map(StoredSite::value)
                .toList();
    }

    @Transactional
    public Study create(StudyForm form) {
        Study study = save(form.toStudy(UUID.randomUUID(), Study.Status.DRAFT));
        trail.record(study.audit("study.created", "Study " + study.name() + " created")
                .detail("code", study.code())
                .detail("arms", String.join(", ", study.arms()))
                .detail("languages", String.join(", ", study.languages()))
                .detail("adherence_threshold_percent", study.adherenceThresholdPercent()));
        return study;
    }

    @Transactional
    public Study revise(UUID id, StudyForm form) {
        Study before = locked(id).value();
        Study after = save(form.toStudy(id, before.status()));
        if (!after.equals(before)) {
            events.publishEvent(new StudyRevised(before, after));
            trail.record(after.audit("study.changed", "Settings of " + after.name() + " changed")
                    .change("code", before.code(), after.code())
                    .change("name", before.name(), after.name())
                    .change("arms", String.join(", ", before.arms()), String.join(", ", after.arms()))
                    .change("languages", String.join(", ", before.languages()), String.join(", ", after.languages()))
                    .change(
                            "adherence_threshold_percent",
                            before.adherenceThresholdPercent(),
                            after.adherenceThresholdPercent()));
        }
        return after;
    }

    /** The study, held against other changes until the transaction ends. */
    Study lock(UUID id) {
        return locked(id).value();
    }

    /** Stores the status and nothing else: {@link Lifecycle} audits it. */
    void setStatus(UUID id, Study.Status status) {
        locked(id).become(status);
        studies.flush();
    }

    @Transactional
    public Site addSite(UUID studyId, SiteForm form) {
        locked(studyId);
        Site site = save(form.toSite(UUID.randomUUID(), studyId));
        trail.record(audit("site.added", "added", site)
                .detail("code", site.code())
                .detail("timezone", site.zone().getId()));
        return site;
    }

    /** A new zone applies to later enrolments only, because each participant has a zone of their own. */
    @Transactional
    Site reviseSite(UUID studyId, UUID id, SiteForm form) {
        locked(studyId);
        Site before = site(id);
        if (!before.studyId().equals(studyId)) {
            throw Refusal.notFound("site");
        }
        Site after = save(form.toSite(id, studyId));
        if (!after.equals(before)) {
            trail.record(audit("site.changed", "changed", after)
                    .change("code", before.code(), after.code())
                    .change("name", before.name(), after.name())
                    .change("timezone", before.zone().getId(), after.zone().getId()));
        }
        return after;
    }

    private StoredStudy locked(UUID id) {
        return studies.findLockedById(id).orElseThrow(() -> Refusal.notFound("study"));
    }

    private Study save(Study study) {
        if (find(study.code()).filter(other -> !other.id().equals(study.id())).isPresent()) {
            throw Refusal.invalid("code", "Another study has the code \"" + study.code() + "\".");
        }
        return studies.saveAndFlush(new StoredStudy(study)).value();
    }

    private Site save(Site site) {
        if (sites(site.studyId()).stream()
                .anyMatch(other -> !other.id().equals(site.id()) && other.code().equalsIgnoreCase(site.code()))) {
            throw Refusal.invalid("code", "Another site has the code \"" + site.code() + "\".");
        }
        return sites.saveAndFlush(new StoredSite(site)).value();
    }

    private static AuditEntry audit(String action, String verb, Site site) {
        return AuditEntry.of(action, "Site " + site.name() + " " + verb)
                .study(site.studyId())
                .site(site.id())
                .subject("site", site.id());
    }
}
