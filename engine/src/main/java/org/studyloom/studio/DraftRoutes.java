package org.studyloom.studio;

import java.util.List;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Refusal;
import org.studyloom.release.Release;
import org.studyloom.studio.Drafts.Draft;
import org.studyloom.studio.Drafts.DraftForm;
import org.studyloom.studio.Drafts.DraftHead;
import org.studyloom.studio.Publisher.ReleaseForm;

@RestController
@RequestMapping("/api/studies/{studyId}/drafts")
@Requires(Permission.DESIGN)
class DraftRoutes {
    private final Drafts drafts;
    private final Publisher publisher;

    DraftRoutes(Drafts drafts, Publisher publisher) {
        this.drafts = drafts;
        this.publisher = publisher;
    }

    @GetMapping
    List<DraftHead> listDrafts(@PathVariable UUID studyId) {
        return drafts.all(studyId);
    }

    @GetMapping("/{kind}/{code}")
    Draft getDraft(@PathVariable UUID studyId, @PathVariable String kind, @PathVariable String code) {
        return drafts.find(Design.at(studyId, kind, code)).orElseThrow(() -> Refusal.notFound("draft"));
    }

    /** Quoting the content for JSON may double its size. */
    @Affects(Part.RECORDS)
    @PutMapping("/{kind}/{code}")
    @BodyLimit(megabytes = 2 * Drafts.MAX_MEGABYTES)
    DraftHead saveDraft(
            @PathVariable UUID studyId,
            @PathVariable String kind,
            @PathVariable String code,
            @RequestBody DraftForm form) {
        return drafts.save(Design.at(studyId, kind, code), form);
    }

    @Affects(Part.RECORDS)
    @DeleteMapping("/{kind}/{code}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void discardDraft(
            @PathVariable UUID studyId,
            @PathVariable String kind,
            @PathVariable String code,
            @RequestParam UUID revision) {
        drafts.discard(Design.at(studyId, kind, code), revision);
    }

    @PostMapping("/{kind}/{code}/publish")
    @ResponseStatus(HttpStatus.CREATED)
    Release publishDraft(
            @PathVariable UUID studyId,
            @PathVariable String kind,
            @PathVariable String code,
            @RequestBody ReleaseForm form) {
        return publisher.publish(Design.at(studyId, kind, code), form);
    }
}
