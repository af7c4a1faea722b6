package org.studyloom.session;

import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.participant.Participants;

@RestController
class ReplayRoutes {
    private final Sessions sessions;
    private final Participants participants;
    private final Replays replays;
    private final Access access;

    ReplayRoutes(Sessions sessions, Participants participants, Replays replays, Access access) {
        this.sessions = sessions;
        this.participants = participants;
        this.replays = replays;
        this.access = access;
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/sessions/{id}/replay")
    SessionReplay sessionReplay(@PathVariable UUID id) {
        Session session = sessions.get(id).session();
        UUID studyId = participants
                .visible(session.participantId(), Permission.VIEW_DATA)
                .studyId();
        return replays.of(session).within(access.instruments(Permission.VIEW_DATA, studyId));
    }
}
