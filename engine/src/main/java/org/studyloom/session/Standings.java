package org.studyloom.session;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.studyloom.participant.Participants;
import org.studyloom.scoring.Norms;
import org.studyloom.scoring.Score;
import org.studyloom.scoring.Standing;

/** Compares a session's scores with the study's norms, at the participant's age on that day. */
@Service
public class Standings {
    private final Participants participants;
    private final Norms norms;

    Standings(Participants participants, Norms norms) {
        this.participants = participants;
        this.norms = norms;
    }

    /** By instrument key and score name, for the scores that the study has norms for. */
    public Map<String, Map<String, Standing>> of(ScoredSession scored) {
        Session session = scored.session();
        UUID battery = session.batteryVersionId();
        if (battery == null) {
            return Map.of();
        }
        LocalDate born = participants.contact(session.participantId()).dateOfBirth();
        Age age = Age.of(born, session.startedAt(), ZoneId.of(scored.timezone()));
        Map<String, Map<String, Standing>> standings = new LinkedHashMap<>();
        for (InstrumentScores instrument : scored.instruments()) {
            Map<String, Score> byName = new LinkedHashMap<>();
            instrument.scores().forEach(score -> byName.put(score.name(), new Score(score.value(), score.reason())));
            standings.put(
                    instrument.key(),
                    norms.compare(battery, instrument.key(), byName, age == null ? null : age.years()));
        }
        return standings;
    }
}
