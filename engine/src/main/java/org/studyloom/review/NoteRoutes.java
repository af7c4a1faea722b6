package org.studyloom.review;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

@RestController
class NoteRoutes {
    private static final int MAX_LENGTH = 4000;

    private final Notes notes;
    private final Participants participants;
    private final Access access;
    private final Trail trail;

    record NewRemark(@Nullable UUID sessionId, String text) {
        String checked() {
            return Refusal.requiredText("text", text, MAX_LENGTH);
        }
    }

    NoteRoutes(Notes notes, Participants participants, Access access, Trail trail) {
        this.notes = notes;
        this.participants = participants;
        this.access = access;
        this.trail = trail;
    }

    /** Notes may name people, so only those who may see identities get them. Addenda are part of the record. */
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/participants/{id}/notes")
    Page<Note> listNotes(
            @PathVariable UUID id,
            @RequestParam(name = "session_id", required = false) @Nullable UUID sessionId,
            @ParameterObject PageRequest page) {
        Participant participant = participants.visible(id, Permission.VIEW_DATA);
        // Free text cannot be split by instrument.
        access.instruments(Permission.VIEW_DATA, participant.studyId()).requireAll();
        boolean identities = access.allows(Permission.VIEW_IDENTITIES, participant.studyId(), participant.siteId());
        Page<Note> shown = page.slice((identities ? notes.of(id) : notes.addenda(id))
                .stream()
                        .filter(note -> sessionId == null || sessionId.equals(note.sessionId()))
                        .toList());
        if (shown.items().stream().anyMatch(note -> note.kind() == Note.NoteKind.NOTE)) {
            trail.record(participant.audit("note.viewed", "Notes about " + participant.code() + " viewed"));
        }
        return shown;
    }

    @Requires(Permission.VIEW_IDENTITIES)
    @PostMapping("/api/participants/{id}/notes")
    @ResponseStatus(HttpStatus.CREATED)
    Note addNote(@PathVariable UUID id, @RequestBody NewRemark remark) {
        participants.visible(id, Permission.VIEW_IDENTITIES);
        return notes.add(id, remark.sessionId(), Note.NoteKind.NOTE, remark.checked());
    }

    @Requires(Permission.ENTER_DATA)
    @PostMapping("/api/participants/{id}/addenda")
    @ResponseStatus(HttpStatus.CREATED)
    Note addAddendum(@PathVariable UUID id, @RequestBody NewRemark remark) {
        participants.visible(id, Permission.ENTER_DATA);
        return notes.add(id, remark.sessionId(), Note.NoteKind.ADDENDUM, remark.checked());
    }
}
