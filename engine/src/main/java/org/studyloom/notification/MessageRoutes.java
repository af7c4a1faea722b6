package org.studyloom.notification;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.notification.Message.MessageStatus;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.study.Studies;

/** The delivery log and the templates, for staff. */
@RestController
class MessageRoutes {
    private final Access access;
    private final Studies studies;
    private final Participants participants;
    private final Notifications notifications;
    private final DeliveryLog log;
    private final Templates templates;

    MessageRoutes(
            Access access,
            Studies studies,
            Participants participants,
            Notifications notifications,
            DeliveryLog log,
            Templates templates) {
        this.access = access;
        this.studies = studies;
        this.participants = participants;
        this.notifications = notifications;
        this.log = log;
        this.templates = templates;
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/studies/{studyId}/messages")
    Page<Message> messages(
            @PathVariable UUID studyId,
            @RequestParam(name = "participant_id", required = false) @Nullable UUID participantId,
            @RequestParam(required = false) @Nullable MessageStatus status,
            @ParameterObject PageRequest page) {
        return log.page(access.scope(Permission.VIEW_PARTICIPANTS, studyId), participantId, status, page);
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @Affects(Part.CONDUCT)
    @PostMapping("/api/participants/{id}/invitation")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void invite(@PathVariable UUID id) {
        notifications.invite(participants.visible(id, Permission.MANAGE_PARTICIPANTS));
    }

    @Requires(Permission.VIEW_STUDY)
    @GetMapping("/api/studies/{studyId}/message-templates")
    List<Template> templates(@PathVariable UUID studyId) {
        return templates.all(studyId);
    }

    @Requires(Permission.DESIGN)
    @PutMapping("/api/studies/{studyId}/message-templates/{name}/{language}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void saveTemplate(
            @PathVariable UUID studyId,
            @PathVariable String name,
            @PathVariable String language,
            @RequestBody Wording wording) {
        templates.save(studies.get(studyId), name, language, wording);
    }

    @Requires(Permission.DESIGN)
    @DeleteMapping("/api/studies/{studyId}/message-templates/{name}/{language}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resetTemplate(@PathVariable UUID studyId, @PathVariable String name, @PathVariable String language) {
        templates.reset(studies.get(studyId), name, language);
    }
}
