package org.studyloom.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.limits.Cases.MEGABYTE;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.limits.ServerHeap;

@ExtendWith(ServerHeap.class)
class ScoringAtLimit extends EngineTest {
    private static final int TRIAL = 256 * 1024;

    @Autowired
    private Staff staff;

    @Autowired
    private Phones phones;

    @Autowired
    private Sessions sessions;

    @ParameterizedTest
    @CsvSource({"0, 0, false", "1, 0, true", "0, 1, true"})
    void whatIsTooLargeToScoreIsFlagged(int overTrial, int overSession, boolean flagged) throws Exception {
        Phones.Phone phone = phones.of(staff.enrol(phones.study().toronto(), "S-001"));
        UUID id = phone.start(START);
        List<SessionEvent> events = new ArrayList<>(phone.dsst(id, 18, 2));
        int room = 4 * MEGABYTE
                + overSession
                - events.stream()
                        .mapToInt(event -> Math.max(100, event.data().length()))
                        .sum();
        int wanted = TRIAL + overTrial;
        for (int i = 0; room > 0; i++) {
            SessionEvent event = events.get(i);
            if (event.type().equals(SessionEvent.TRIAL)) {
                int more = Math.min(room, wanted - event.data().length());
                events.set(
                        i,
                        new SessionEvent(
                                0, event.index(), event.type(), event.step(), event.at(), grown(event.data(), more)));
                room -= more;
                wanted = TRIAL;
            }
        }

        Caller.json(phone.send(id, events));
        phone.complete(id, START.plusSeconds(180));

        assertThat(sessions.get(id).session().flags().contains(SessionFlag.UNREADABLE_TRIALS))
                .isEqualTo(flagged);
    }

    /** With the values that take the most memory for their length. */
    private static String grown(String data, int more) {
        String trace = "\"trace\":[" + "{},".repeat((more - 12) / 3) + "1".repeat(1 + (more - 12) % 3) + "],";
        return "{" + trace + data.substring(1);
    }
}
