package org.studyloom.portal;

import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Scope;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Words;
import org.studyloom.portal.Figure.Listing;
import org.studyloom.portal.Overview.Completion;
import org.studyloom.portal.Overview.Interval;
import org.studyloom.portal.Overview.Totals;
import org.studyloom.portal.Tallies.Enrolled;
import org.studyloom.portal.Tallies.Tally;
import org.studyloom.portal.Tallies.VisitTally;
import org.studyloom.schedule.Adherence;
import org.studyloom.session.SessionFlag;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Sums the tallies into an overview. Each figure takes the scope of the permission that its list needs. */
@Service
class Overviews {
    private static final int PERIODS = 12;
    private static final int DAYS = 14;

    private final Tallies tallies;
    private final Studies studies;
    private final Access access;
    private final Clock clock;

    Overviews(Tallies tallies, Studies studies, Access access, Clock clock) {
        this.tallies = tallies;
        this.studies = studies;
        this.access = access;
        this.clock = clock;
    }

    /** From one snapshot, so that the parts add up while data arrives. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Overview of(UUID studyId, @Nullable UUID siteId) {
        return new Reading(studyId, siteId).overview();
    }

    private final class Reading {
        private final Instant now = clock.instant();
        private final @Nullable UUID chosenSite;
        private final Scope people;
        private final Scope data;
        private final Scope syncs;
        private final List<Tally<Enrolled>> participants;
        private final List<VisitTally> visits;
        private final List<Tally<WindowGroup>> windows;
        private final List<Tally<Boolean>> sessions;
        private final List<Tally<Boolean>> failedSyncs;

        Reading(UUID studyId, @Nullable UUID siteId) {
            chosenSite = siteId;
            people = access.scope(Permission.VIEW_PARTICIPANTS, studyId).narrowedTo(siteId);
            data = access.scope(Permission.VIEW_DATA, studyId).narrowedTo(siteId);
            syncs = access.scope(Permission.WORK_SYNC_LOG, studyId).narrowedTo(siteId);
            participants = tallies.participants(people);
            visits = tallies.visits(people);
            windows = Stream.of(WindowGroup.OVERDUE, WindowGroup.CLOSING, WindowGroup.UPCOMING)
                    .flatMap(group -> tallies.windows(people, group, now).stream())
                    .toList();
            sessions = tallies.sessions(data);
            failedSyncs = tallies.failedSyncs(syncs);
        }

        Overview overview() {
            List<Site> sites = studies.sites(people.studyId()).stream()
                    .filter(site -> people.includes(site.id()))
                    .toList();
            // The latest date at any site, so that no site's newest day falls off the end of a chart.
            LocalDate today = sites.stream()
                    .map(site -> LocalDate.ofInstant(now, site.zone()))
                    .max(Comparator.naturalOrder())
                    .orElse(LocalDate.ofInstant(now, ZoneOffset.UTC));
            return new Overview(
                    now,
                    totals(chosenSite),
                    sites.stream()
                            .map(site -> new Overview.SiteTotals(site.id(), site.name(), totals(site.id())))
                            .toList(),
                    byVisit(),
                    enrolment(today),
                    data.isEmpty() ? List.of() : activity(today),
                    flags());
        }

        private Totals totals(@Nullable UUID site) {
            Function<Participant.Status, Figure> being = status -> figure(
                    Listing.PARTICIPANTS,
                    site,
                    participants,
                    one -> one.status() == status,
                    Map.of("status", Words.of(status)));
            Function<WindowGroup, Figure> among =
                    group -> figure(Listing.WINDOWS, site, windows, group::equals, Map.of("show", Words.of(group)));
            boolean seesData = !data.narrowedTo(site).isEmpty();
            return new Totals(
                    figure(Listing.PARTICIPANTS, site, participants, any -> true, Map.of()),
                    being.apply(Participant.Status.ACTIVE),
                    being.apply(Participant.Status.PAUSED),
                    being.apply(Participant.Status.WITHDRAWN),
                    completion(site, null),
                    among.apply(WindowGroup.OVERDUE),
                    among.apply(WindowGroup.CLOSING),
                    among.apply(WindowGroup.UPCOMING),
                    seesData ? figure(Listing.SESSIONS, site, sessions, any -> true, Map.of()) : null,
                    seesData
                            ? figure(Listing.SESSIONS, site, sessions, flagged -> flagged, Map.of("flagged", "true"))
                            : null,
                    syncs.narrowedTo(site).isEmpty()
                            ? null
                            : figure(Listing.DELIVERIES, site, failedSyncs, any -> true, Map.of("status", "failed")));
        }

        private Completion completion(@Nullable UUID site, @Nullable String eventCode) {
            Adherence sum = visits.stream()
                    .filter(visit -> site == null || site.equals(visit.siteId()))
                    .filter(visit -> eventCode == null || eventCode.equals(visit.eventCode()))
                    .map(VisitTally::adherence)
                    .reduce(Adherence.NONE, Adherence::plus);
            BiFunction<WindowGroup, Long, Figure> part = (group, count) -> {
                Map<String, String> filter = at(site, Map.of("show", Words.of(group), "counted", "true"));
                if (eventCode != null) {
                    filter.put("visit", eventCode);
                }
                return new Figure(count, Listing.WINDOWS, filter);
            };
            return new Completion(
                    sum,
                    part.apply(WindowGroup.OFFERED, sum.offered()),
                    part.apply(WindowGroup.COMPLETED, sum.compliant()),
                    part.apply(WindowGroup.MISSED, sum.noncompliant()),
                    part.apply(WindowGroup.OPEN, sum.unknown()));
        }

        private List<Overview.VisitCompletion> byVisit() {
            Map<String, String> names = new LinkedHashMap<>();
            visits.stream()
                    .sorted(Comparator.comparing(VisitTally::day).thenComparing(VisitTally::name))
                    .forEach(visit -> names.putIfAbsent(visit.eventCode(), visit.name()));
            return names.entrySet().stream()
                    .map(visit -> new Overview.VisitCompletion(
                            visit.getKey(), visit.getValue(), completion(chosenSite, visit.getKey())))
                    .toList();
        }

        /** From the first enrolment to today, by week, month, quarter or year: the shortest that needs few periods. */
        private List<Interval> enrolment(LocalDate today) {
            List<LocalDate> days =
                    participants.stream().map(one -> one.value().on()).sorted().toList();
            if (days.isEmpty()) {
                return List.of();
            }
            LocalDate first = days.get(0);
            LocalDate end =
                    Collections.max(List.of(today, days.get(days.size() - 1))).plusDays(1);
            LocalDate start = first.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
            Period length = Period.ofWeeks(1);
            for (int months : List.of(1, 3, 12)) {
                if (start.plus(length.multipliedBy(PERIODS)).isBefore(end)) {
                    start = LocalDate.of(first.getYear(), (first.getMonthValue() - 1) / months * months + 1, 1);
                    length = Period.ofMonths(months);
                }
            }
            return periods(start, end, length, Listing.PARTICIPANTS, participants, Enrolled::on);
        }

        private List<Interval> activity(LocalDate today) {
            LocalDate start = today.minusDays(DAYS - 1);
            return periods(
                    start,
                    today.plusDays(1),
                    Period.ofDays(1),
                    Listing.SESSIONS,
                    tallies.sessionsSince(data, start),
                    day -> day);
        }

        private <T> List<Interval> periods(
                LocalDate start,
                LocalDate end,
                Period length,
                Listing list,
                List<Tally<T>> rows,
                Function<T, LocalDate> dayOf) {
            return start.datesUntil(end, length)
                    .map(from -> {
                        LocalDate to = from.plus(length).minusDays(1);
                        Predicate<T> within = row -> !dayOf.apply(row).isBefore(from)
                                && !dayOf.apply(row).isAfter(to);
                        return new Interval(
                                from,
                                to,
                                figure(
                                        list,
                                        chosenSite,
                                        rows,
                                        within,
                                        Map.of("from", from.toString(), "to", to.toString())));
                    })
                    .toList();
        }

        private List<Overview.FlagCount> flags() {
            List<Tally<SessionFlag>> raised = tallies.flags(data);
            return Arrays.stream(SessionFlag.values())
                    .map(flag -> new Overview.FlagCount(
                            flag,
                            figure(Listing.SESSIONS, chosenSite, raised, flag::equals, Map.of("flag", Words.of(flag)))))
                    .filter(flag -> flag.sessions().count() > 0)
                    .sorted(Comparator.comparing(flag -> -flag.sessions().count()))
                    .toList();
        }
    }

    /** @param filter asks the list for the rows that {@code wanted} picks */
    private static <T> Figure figure(
            Listing list, @Nullable UUID site, List<Tally<T>> rows, Predicate<T> wanted, Map<String, String> filter) {
        long count = rows.stream()
                .filter(row -> (site == null || site.equals(row.siteId())) && wanted.test(row.value()))
                .mapToLong(Tally::count)
                .sum();
        return new Figure(count, list, at(site, filter));
    }

    private static Map<String, String> at(@Nullable UUID site, Map<String, String> filter) {
        Map<String, String> all = new TreeMap<>(filter);
        if (site != null) {
            all.put("site_id", site.toString());
        }
        return all;
    }
}
