package org.studyloom.study;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Refusal;
import org.studyloom.study.ProtocolAmendments.ProtocolAmendment;

@RestController
@Requires(Permission.MANAGE_STUDY)
class LifecycleRoutes {
    private final Studies studies;
    private final Lifecycle lifecycle;
    private final ProtocolAmendments amendments;
    private final Access access;

    /**
     * @param transitions those that lead on from the status
     * @param amendments newest first
     */
    record LifecycleView(
            Study.Status status,
            List<Transition> transitions,
            @Nullable ProtocolAmendment openAmendment,
            List<ProtocolAmendment> amendments) {}

    record Why(@Nullable String reason) {
        String required() {
            return Refusal.requiredReason(reason);
        }
    }

    LifecycleRoutes(Studies studies, Lifecycle lifecycle, ProtocolAmendments amendments, Access access) {
        this.studies = studies;
        this.lifecycle = lifecycle;
        this.amendments = amendments;
        this.access = access;
    }

    @Requires(Permission.VIEW_STUDY)
    @GetMapping("/api/studies/{studyId}/lifecycle")
    LifecycleView getLifecycle(@PathVariable UUID studyId) {
        Study.Status status = studies.get(studyId).status();
        return new LifecycleView(
                status, Transition.from(status), amendments.open(studyId).orElse(null), amendments.of(studyId));
    }

    /** The one transition that needs no reason. */
    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/activate")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void activateStudy(@PathVariable UUID studyId, @RequestBody(required = false) @Nullable Why why) {
        String reason = why == null ? null : why.reason();
        lifecycle.move(
                studyId,
                Transition.ACTIVATE,
                reason == null || reason.isBlank() ? null : Refusal.requiredReason(reason));
    }

    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/pause")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void pauseStudy(@PathVariable UUID studyId, @RequestBody Why why) {
        lifecycle.move(studyId, Transition.PAUSE, why.required());
    }

    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/resume")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resumeStudy(@PathVariable UUID studyId, @RequestBody Why why) {
        lifecycle.move(studyId, Transition.RESUME, why.required());
    }

    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/complete")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void completeStudy(@PathVariable UUID studyId, @RequestBody Why why) {
        lifecycle.move(studyId, Transition.COMPLETE, why.required());
    }

    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/reopen")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void reopenStudy(@PathVariable UUID studyId, @RequestBody Why why) {
        lifecycle.move(studyId, Transition.REOPEN, why.required());
    }

    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/archive")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void archiveStudy(@PathVariable UUID studyId, @RequestBody Why why) {
        lifecycle.move(studyId, Transition.ARCHIVE, why.required());
    }

    @Affects(Part.STATUS)
    @PostMapping("/api/studies/{studyId}/restore")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void restoreStudy(@PathVariable UUID studyId, @RequestBody Why why) {
        lifecycle.move(studyId, Transition.RESTORE, why.required());
    }

    @Requires(Permission.AMEND)
    @PostMapping("/api/studies/{studyId}/open-amendment")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void openAmendment(@PathVariable UUID studyId, @RequestBody Why why) {
        access.require(Permission.AMEND, studyId, null);
        lifecycle.openAmendment(studyId, why.required());
    }

    @Requires(Permission.AMEND)
    @PostMapping("/api/studies/{studyId}/close-amendment")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void closeAmendment(@PathVariable UUID studyId) {
        access.require(Permission.AMEND, studyId, null);
        lifecycle.closeAmendment(studyId);
    }
}
