package org.studyloom.session;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.WindowState;

/** One participant in Toronto with an open baseline and a phone, an hour after enrolment. */
abstract class SessionTest extends EngineTest {
    static final Instant NOW = START.plus(Duration.ofHours(1));
    static final Instant EARLIER = NOW.minus(Duration.ofMinutes(5));

    @Autowired
    Staff staff;

    @Autowired
    Phones phones;

    @Autowired
    Sessions sessions;

    @Autowired
    Scores scores;

    @Autowired
    Calendar calendar;

    @Autowired
    Trail trail;

    Staff.TestStudy study;
    Participant participant;
    Phones.Phone phone;

    @BeforeEach
    void enrol() {
        study = phones.study();
        participant = staff.enrol(study.toronto(), "S-001");
        phone = phones.of(participant);
        clock.freezeAt(NOW);
    }

    Session session(UUID id) {
        return sessions.get(id).session();
    }

    WindowState baselineState() {
        return calendar.window(phone.baseline()).state();
    }

    List<RecordedEntry> entries(String action) {
        return trail.about(participant.id()).stream()
                .filter(entry -> entry.action().equals(action))
                .toList();
    }

    int storedEvents(UUID id) {
        return jdbc.sql("select count(*) from session_event where session_id = ?")
                .param(id)
                .query(Integer.class)
                .single();
    }
}
