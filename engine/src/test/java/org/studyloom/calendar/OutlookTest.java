package org.studyloom.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.studyloom.RunningStudyTest;
import org.studyloom.calendar.OfflineWindow.IfCompleted;
import org.studyloom.participant.Participant;

class OutlookTest extends RunningStudyTest {
    @Test
    void aDeviceLearnsWhatEachWindowWaitsFor() {
        publish("""
                {'name': 'Outlook', 'staff_tasks': [{'id': 'review', 'depends_on': 'a'}], 'events': [
                   {'event_code': 'a', 'battery': 'core'},
                   {'event_code': 'b', 'battery': 'core', 'day_offset': 1, 'depends_on': 'a', 'if_missed': 'continue'},
                   {'event_code': 'c', 'battery': 'core', 'day_offset': 2, 'depends_on': 'review'},
                   {'event_code': 'd', 'battery': 'core', 'day_offset': 90},
                   {'event_code': 'e', 'battery': 'core', 'day_offset': 180}]}
                """);
        Participant participant = enrol("S-001");

        List<OfflineWindow> outlook = calendar.offline(participant.id(), 30);

        assertThat(outlook).extracting(each -> each.window().eventCode()).containsExactly("a", "b", "c", "d");
        assertThat(outlook.get(1).waitsFor())
                .containsExactly(outlook.get(0).window().id());
        assertThat(outlook.get(1).continueIfMissed()).isTrue();
        assertThat(outlook).extracting(OfflineWindow::needsSync).containsExactly(false, false, true, false);
    }

    @Test
    void theTimesThatADeviceLooksUpAreThoseThatTheServerLaterGives() {
        publish("""
                {'name': 'Anchored', 'events': [{'event_code': 'a', 'battery': 'core'},
                   {'event_code': 'b', 'battery': 'core', 'anchor': 'visit:a:completed', 'day_offset': 7}]}
                """);
        Participant participant = enrol("S-001");
        List<IfCompleted> days =
                calendar.offline(participant.id(), 30).get(1).datedBy().days();

        advanceTo("2027-01-06T23:30");
        complete(window(participant, "a"));

        assertThat(days.get(3).from()).isEqualTo(at("2027-01-06T23:00"));
        assertThat(window(participant, "b"))
                .returns(days.get(3).opensAt(), CalendarWindow::opensAt)
                .returns(days.get(3).closesAt(), CalendarWindow::closesAt)
                .returns(at("2027-01-13T23:00"), CalendarWindow::opensAt);
    }
}
