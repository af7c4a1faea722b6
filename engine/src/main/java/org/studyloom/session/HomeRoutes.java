package org.studyloom.session;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.ForParticipant;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.OfflineWindow;
import org.studyloom.consent.Consents;
import org.studyloom.instrument.Batteries;
import org.studyloom.link.AccessPolicies;
import org.studyloom.link.SignIn;
import org.studyloom.link.SignIns;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Sql;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

@RestController
class HomeRoutes {
    private static final int OFFLINE_DAYS = 30;

    private final JdbcClient jdbc;
    private final Participants participants;
    private final Studies studies;
    private final SignIns signIns;
    private final AccessPolicies policies;
    private final Consents consents;
    private final Calendar calendar;
    private final Batteries batteries;
    private final Replays replays;
    private final Clock clock;

    HomeRoutes(
            JdbcClient jdbc,
            Participants participants,
            Studies studies,
            SignIns signIns,
            AccessPolicies policies,
            Consents consents,
            Calendar calendar,
            Batteries batteries,
            Replays replays,
            Clock clock) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.studies = studies;
        this.signIns = signIns;
        this.policies = policies;
        this.consents = consents;
        this.calendar = calendar;
        this.batteries = batteries;
        this.replays = replays;
        this.clock = clock;
    }

    @ForParticipant
    @GetMapping("/api/participants/self/home")
    Home home(@RequestAttribute(SignIn.ATTRIBUTE) SignIn signIn) {
        Participant participant = participants.get(signIn.participantId());
        Study study = studies.get(participant.studyId());
        signIns.renew(signIn, participant);
        List<OfflineWindow> windows = calendar.offline(participant.id(), OFFLINE_DAYS);
        Map<String, Home.BatteryDue> due = new TreeMap<>();
        windows.stream()
                .map(offline -> offline.window().battery())
                .distinct()
                .flatMap(code -> batteries.latest(study.id(), code).stream())
                .forEach(version -> due.put(
                        version.code(), new Home.BatteryDue(version.id(), completed(participant, version.code()))));
        boolean needsAge = due.values().stream()
                .anyMatch(battery ->
                        batteries.version(battery.versionId()).battery().readsAge());
        return new Home(
                clock.instant(),
                new Home.Who(
                        participant.id(),
                        participant.code(),
                        participant.language(),
                        participant.zone(),
                        participant.status()),
                new Home.TheirStudy(study.name(), study.languages(), study.status()),
                needsAge ? replays.age(participant, clock.instant()) : null,
                policies.of(study.id()).pinRequired(),
                consents.offer(participant).orElse(null),
                windows,
                due,
                unfinished(signIn));
    }

    private int completed(Participant participant, String batteryCode) {
        return jdbc.sql("""
                        select count(*) from session s join battery_version b on b.id = s.battery_version_id
                        where s.participant_id = ? and s.status = 'completed' and b.code = ?
                        """)
                .params(participant.id(), batteryCode)
                .query(Integer.class)
                .single();
    }

    /** An event's time is the device's, so the time of its arrival stands for the last activity. */
    private List<Home.Unfinished> unfinished(SignIn signIn) {
        String[] stepEndings = {
            SessionEvent.BRANCH_PASSED_OVER,
            SessionEvent.STEP_FINISHED,
            SessionEvent.INSTRUMENT_FINISHED,
            SessionEvent.INSTRUMENT_SKIPPED
        };
        return jdbc
                .sql("""
                        select s.*, coalesce(max(e.received_at), s.received_at) as last_active_at, coalesce(max(e.part), 0) as part,
                               coalesce(array_agg(e.step) filter (where e.type = any (?) and e.step is not null), '{}') as done
                        from session s join visit_window w on w.id = s.window_id left join session_event e on e.session_id = s.id
                        where s.participant_id = ? and s.status = 'in_progress'
                          and s.battery_version_id is not null and w.closes_at > ?
                        group by s.id having s.device_id <> ? or max(e.part) > 0 order by last_active_at desc
                        """)
                .params(stepEndings, signIn.participantId(), Sql.time(clock.instant()), signIn.deviceId())
                .query((row, number) -> new Home.Unfinished(
                        Sql.id(row, "id"),
                        Sql.id(row, "window_id"),
                        Sql.id(row, "battery_version_id"),
                        row.getInt("form"),
                        Sql.instant(row, "started_at"),
                        Sql.instant(row, "last_active_at"),
                        row.getInt("part"),
                        List.of((String[]) row.getArray("done").getArray())))
                .list()
                .stream()
                .filter(session -> !batteries
                        .version(session.batteryVersionId())
                        .battery()
                        .resume()
                        .sameDevice())
                .toList();
    }
}
