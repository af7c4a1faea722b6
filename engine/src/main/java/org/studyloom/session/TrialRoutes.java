package org.studyloom.session;

import java.util.List;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.Participants;
import org.studyloom.scoring.JudgedTrial;

@RestController
class TrialRoutes {
    private final Sessions sessions;
    private final SessionEvents events;
    private final Batteries batteries;
    private final Participants participants;
    private final Access access;

    record InstrumentTrials(String key, List<JudgedTrial> trials) {}

    TrialRoutes(
            Sessions sessions, SessionEvents events, Batteries batteries, Participants participants, Access access) {
        this.sessions = sessions;
        this.events = events;
        this.batteries = batteries;
        this.participants = participants;
        this.access = access;
    }

    /** The test trials of each task's scored attempt, in order, as far as the server can follow them. */
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/sessions/{id}/trials")
    List<InstrumentTrials> sessionTrials(@PathVariable UUID id) {
        Session session = sessions.get(id).session();
        UUID studyId = participants
                .visible(session.participantId(), Permission.VIEW_DATA)
                .studyId();
        UUID versionId = session.batteryVersionId();
        if (versionId == null) {
            return List.of();
        }
        InstrumentScope allowed = access.instruments(Permission.VIEW_DATA, studyId);
        Transcript transcript = new Transcript(session);
        events.forEach(id, transcript);
        return batteries.version(versionId).battery().instruments().stream()
                .filter(step -> allowed.includes(step.key()))
                .map(step -> new InstrumentTrials(step.key(), transcript.trials(step)))
                .filter(instrument -> !instrument.trials().isEmpty())
                .toList();
    }
}
