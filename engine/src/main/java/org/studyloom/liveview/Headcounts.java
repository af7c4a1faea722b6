package org.studyloom.liveview;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.access.Scope;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.workflow.Tokens;

/** Counts participants at each step from the engine's tokens and the stored windows, without computing any course. */
@Service
class Headcounts {
    private final JdbcClient jdbc;
    private final ScheduleVersions versions;
    private final Tokens tokens;

    /**
     * @param versions those that the scope's participants follow, newest first
     * @param versionId the one that is counted; null if there is none
     */
    record Headcount(List<VersionInUse> versions, @Nullable UUID versionId, List<StepCount> steps) {}

    record VersionInUse(UUID id, int number, int participants) {}

    /**
     * @param here the participants who have reached the step and not left it
     * @param windows null unless it is a visit
     */
    record StepCount(
            String element, String name, int here, @Nullable WindowCounts windows) {}

    record WindowCounts(String eventCode, int open, int completed, int missed) {}

    Headcounts(JdbcClient jdbc, ScheduleVersions versions, Tokens tokens) {
        this.jdbc = jdbc;
        this.versions = versions;
        this.tokens = tokens;
    }

    /** A version that nobody in the scope follows is passed over, as if none had been asked for. */
    Headcount of(Scope scope, @Nullable UUID wanted) {
        List<VersionInUse> inUse = inUse(scope);
        if (inUse.isEmpty()) {
            return new Headcount(inUse, null, List.of());
        }
        ScheduleVersion version = chosen(inUse, wanted);
        Map<String, Integer> here = tokens.counts(scope, version);
        Map<String, WindowCounts> windows = windows(scope, version);
        List<StepCount> steps = version.schedule().steps().stream()
                .filter(step ->
                        here.containsKey(step.id()) || (step.label().isPresent() && !(step instanceof Step.Branch)))
                .map(step -> new StepCount(
                        step.id(),
                        version.schedule().nameOf(step),
                        here.getOrDefault(step.id(), 0),
                        step instanceof Visit visit
                                ? windows.getOrDefault(visit.code(), new WindowCounts(visit.code(), 0, 0, 0))
                                : null))
                .toList();
        return new Headcount(inUse, version.id(), steps);
    }

    /** Those whom {@link #of} counts at the step. */
    List<Tokens.Holder> at(Scope scope, @Nullable UUID wanted, String step) {
        List<VersionInUse> inUse = inUse(scope);
        return inUse.isEmpty() ? List.of() : tokens.at(scope, chosen(inUse, wanted), step);
    }

    private List<VersionInUse> inUse(Scope scope) {
        return jdbc.sql("""
                        select v.id, v.version as number, count(*) as participants from participant p
                        join calendar c on c.participant_id = p.id
                        join schedule_version v on v.id = c.schedule_version_id where
                        """ + scope.sql("p") + "group by v.id order by v.version desc")
                .query((row, index) ->
                        new VersionInUse(Sql.id(row, "id"), row.getInt("number"), row.getInt("participants")))
                .list();
    }

    private ScheduleVersion chosen(List<VersionInUse> inUse, @Nullable UUID wanted) {
        return versions.get(inUse.stream()
                .filter(each -> each.id().equals(wanted))
                .findFirst()
                .orElse(inUse.get(0))
                .id());
    }

    private Map<String, WindowCounts> windows(Scope scope, ScheduleVersion version) {
        Map<String, WindowCounts> byVisit = new HashMap<>();
        jdbc.sql("""
                        select w.event_code,
                            count(*) filter (where w.state in ('unstarted', 'started')) as open,
                            count(*) filter (where w.state = 'completed') as completed,
                            count(*) filter (where w.state in ('abandoned', 'ignored', 'declined')) as missed
                        from participant p
                        join calendar c on c.participant_id = p.id
                        join visit_window w on w.participant_id = p.id
                        where c.schedule_version_id = ? and
                        """ + scope.sql("p") + "group by w.event_code")
                .param(version.id())
                .query(row -> {
                    String visit = row.getString("event_code");
                    byVisit.put(
                            visit,
                            new WindowCounts(visit, row.getInt("open"), row.getInt("completed"), row.getInt("missed")));
                });
        return byVisit;
    }
}
