package org.studyloom.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.WindowState.COMPLETED;
import static org.studyloom.schedule.WindowState.IGNORED;
import static org.studyloom.schedule.WindowState.NOT_YET_AVAILABLE;
import static org.studyloom.schedule.files.Templates.read;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What stays and what moves when a zone, an anchor or the schedule changes under a participant. */
class CourseChangesTest {
    private static final ZoneId KOLKATA = ZoneId.of("Asia/Kolkata");
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
    /** Early on 1 June in Kolkata, when it is still 31 May in New York. */
    private static final Anchor ENROLLED = new Anchor(Instant.parse("2027-06-01T01:00:00Z"), KOLKATA);

    private static final Schedule DIARY = diary("{'start': '09:00', 'length': 'PT3H'}");

    @Test
    void followsAMoveWithoutLosingOrDoublingADay() {
        Instant moved = Instant.parse("2027-06-04T10:00:00Z");
        List<Window> after = recompute(DIARY, NEW_YORK, ENROLLED, dayOneDone(), moved);

        assertThat(after)
                .extracting(window -> window.stateAt(moved))
                .containsExactly(IGNORED, COMPLETED, IGNORED, IGNORED, NOT_YET_AVAILABLE, NOT_YET_AVAILABLE);
        assertThat(after)
                .extracting(window -> window.times().opensAt().toString())
                .containsExactly(
                        "2027-06-01T03:30:00Z",
                        "2027-06-02T03:30:00Z",
                        "2027-06-03T03:30:00Z",
                        "2027-06-04T03:30:00Z",
                        "2027-06-05T13:00:00Z",
                        "2027-06-06T13:00:00Z");
        assertThat(recompute(DIARY, NEW_YORK, ENROLLED, after, moved)).isEqualTo(after);
    }

    @Test
    void keepsDoneAndClosedWindowsWhereTheyWereWhenTheAnchorIsCorrected() {
        Instant corrected = Instant.parse("2027-06-02T12:00:00Z");
        List<Window> after = recompute(DIARY, KOLKATA, ENROLLED.plusDays(2), dayOneDone(), corrected);

        assertThat(after)
                .extracting(window ->
                        LocalDate.ofInstant(window.times().opensAt(), KOLKATA).getDayOfMonth())
                .containsExactly(1, 2, 5, 6, 7, 8);
        assertThat(after)
                .extracting(Window::key)
                .isEqualTo(dayOneDone().stream().map(Window::key).toList());
        assertThat(after.get(1).stateAt(corrected)).isEqualTo(COMPLETED);
    }

    @Test
    void doesNotOfferADoneWindowAgainWhenAnAmendmentAddsAnEarlierPrompt() {
        Schedule amended = diary("{'start': '07:00', 'length': 'PT1H'}, {'start': '09:00', 'length': 'PT4H'}");
        Instant eleven = Instant.parse("2027-06-02T05:30:00Z");
        List<Window> after =
                recompute(amended, KOLKATA, ENROLLED, Succession.rekey(dayOneDone(), DIARY, amended), eleven);

        assertThat(after).hasSize(12).noneMatch(window -> window.stateAt(eleven).isOpen());
        assertThat(after)
                .filteredOn(window -> window.stateAt(eleven) == COMPLETED)
                .hasSize(1);
    }

    private static List<Window> dayOneDone() {
        List<Window> windows = new ArrayList<>(recompute(DIARY, KOLKATA, ENROLLED, List.of(), ENROLLED.at()));
        Instant opened = windows.get(1).times().opensAt();
        windows.set(1, windows.get(1).finished(opened, opened.plusSeconds(300)));
        return windows;
    }

    private static List<Window> recompute(
            Schedule schedule, ZoneId zone, Anchor enrolment, List<Window> known, Instant now) {
        return Course.of(
                        schedule,
                        History.of(zone, "1", Map.of("enrollment", enrolment)).withWindows(known),
                        now)
                .windows();
    }

    private static Schedule diary(String timeWindows) {
        return read(template(
                        "",
                        visit("diary", "'interval_days': 1, 'occurrences': 6, 'time_windows': [" + timeWindows + "]")))
                .schedule();
    }
}
