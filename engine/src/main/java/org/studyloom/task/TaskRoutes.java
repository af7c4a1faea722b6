package org.studyloom.task;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.task.StaffTask.TaskStatus;
import org.studyloom.task.TaskNotes.ContactAttempt;
import org.studyloom.task.Tasklist.TaskDetail;

@RestController
@Requires(Permission.WORK_TASKS)
class TaskRoutes {
    private static final int MAX_NOTE_LENGTH = 4000;

    private final Tasklist tasklist;

    record Reassignment(@Nullable UUID accountId) {}

    /** @param text may be left out of a contact attempt */
    record NewNote(@Nullable String text, @Nullable ContactAttempt contact) {}

    record Resolution(String outcome) {}

    TaskRoutes(Tasklist tasklist) {
        this.tasklist = tasklist;
    }

    @GetMapping("/api/studies/{studyId}/tasks")
    Page<StaffTask> listTasks(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "false") boolean mine,
            @RequestParam(required = false) @Nullable TaskStatus status,
            @RequestParam(required = false) Concern.@Nullable Kind kind,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @RequestParam(name = "participant_id", required = false) @Nullable UUID participantId,
            @RequestParam(defaultValue = "false") boolean overdue,
            @ParameterObject PageRequest page) {
        return tasklist.list(studyId, new Tasklist.Filter(mine, status, kind, siteId, participantId, overdue), page);
    }

    @GetMapping("/api/tasks/{id}")
    TaskDetail getTask(@PathVariable UUID id) {
        return tasklist.detail(id);
    }

    @PostMapping("/api/tasks/{id}/claim")
    TaskDetail claimTask(@PathVariable UUID id) {
        tasklist.claim(id);
        return tasklist.detail(id);
    }

    @PostMapping("/api/tasks/{id}/reassign")
    TaskDetail reassignTask(@PathVariable UUID id, @RequestBody Reassignment to) {
        tasklist.reassign(id, to.accountId());
        return tasklist.detail(id);
    }

    @PostMapping("/api/tasks/{id}/notes")
    TaskDetail noteOnTask(@PathVariable UUID id, @RequestBody NewNote note) {
        ContactAttempt contact = note.contact();
        if (contact != null) {
            Refusal.required("contact.method", contact.method());
        }
        boolean bareAttempt =
                contact != null && (note.text() == null || note.text().isBlank());
        tasklist.note(id, contact, bareAttempt ? "" : Refusal.requiredText("text", note.text(), MAX_NOTE_LENGTH));
        return tasklist.detail(id);
    }

    @PostMapping("/api/tasks/{id}/resolve")
    TaskDetail resolveTask(@PathVariable UUID id, @RequestBody Resolution resolution) {
        tasklist.resolve(id, Refusal.requiredText("outcome", resolution.outcome(), MAX_NOTE_LENGTH));
        return tasklist.detail(id);
    }
}
