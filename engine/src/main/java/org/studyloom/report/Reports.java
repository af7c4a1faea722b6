package org.studyloom.report;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Scope;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.export.Extracts;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.export.FlagWords;
import org.studyloom.export.Form;
import org.studyloom.export.Selection;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.scoring.Standing;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Standings;
import org.studyloom.signature.Signatures;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Gathers a participant's report. It holds no contact detail, birth date or single answer. */
@Service
class Reports {
    private final Extracts extracts;
    private final Studies studies;
    private final Calendar calendar;
    private final Standings standings;
    private final Signatures signatures;
    private final Clock clock;

    Reports(
            Extracts extracts,
            Studies studies,
            Calendar calendar,
            Standings standings,
            Signatures signatures,
            Clock clock) {
        this.extracts = extracts;
        this.studies = studies;
        this.calendar = calendar;
        this.standings = standings;
        this.signatures = signatures;
        this.clock = clock;
    }

    /** @param sessionId of the only session to report, whether or not it counts */
    Report of(Participant participant, InstrumentScope allowed, @Nullable UUID sessionId) {
        Study study = studies.get(participant.studyId());
        Scope site = new Scope(study.id(), false, Set.of(participant.siteId()));
        Extract extract = extracts.of(
                new Selection(study, site, allowed, SessionFilter.NONE.ofParticipant(participant.id()), null));
        List<ScoredSession> all = new ArrayList<>();
        extract.forEachSession(all::add);
        List<Report.Visit> visits = all.stream()
                .filter(scored -> sessionId == null
                        ? scored.session().counts()
                        : scored.session().id().equals(sessionId))
                .map(scored -> visit(scored, extract.forms(scored.session().batteryVersionId())))
                .toList();
        if (sessionId != null && visits.isEmpty()) {
            throw Refusal.notFound("session");
        }
        Set<UUID> records = visits.stream().map(Report.Visit::sessionId).collect(Collectors.toCollection(HashSet::new));
        records.add(participant.id());
        return new Report(
                clock.instant(),
                Actor.current().name(),
                study.name(),
                study.code(),
                new Report.Person(
                        participant.code(),
                        studies.site(participant.siteId()).name(),
                        participant.arm(),
                        participant.status(),
                        participant.zone(),
                        participant.enrolledAt()),
                CalendarWindow.adherence(calendar.windows(participant.id())),
                visits,
                sessionId == null ? all.size() - visits.size() : 0,
                !allowed.isAll(),
                signatures.ofParticipant(participant.id()).stream()
                        .filter(one -> records.contains(one.recordId()))
                        .map(one -> new Report.Signed(
                                one.recordTitle(),
                                one.recordSha256(),
                                one.signerName(),
                                one.meaningText(),
                                one.countersignature(),
                                one.signedAt(),
                                one.state()))
                        .toList());
    }

    private Report.Visit visit(ScoredSession scored, List<Form> forms) {
        Session session = scored.session();
        Map<String, Map<String, Standing>> placed = standings.of(scored);
        List<Report.Instrument> instruments = new ArrayList<>();
        for (Form form : forms) {
            scored.instruments().stream()
                    .filter(instrument -> instrument.key().equals(form.key()))
                    .forEach(instrument -> instruments.add(new Report.Instrument(
                            form.key(),
                            form.oid(),
                            form.title(),
                            instrument.outcome(),
                            instrument.scorer(),
                            instrument.scores().stream()
                                    .map(score -> result(form, score, placed.getOrDefault(form.key(), Map.of())))
                                    .toList())));
        }
        return new Report.Visit(
                session.id(),
                session.visitCode(),
                Objects.requireNonNullElse(session.visitName(), "Unknown visit"),
                LocalDate.ofInstant(session.startedAt(), ZoneId.of(scored.timezone())),
                session.finishedAt(),
                session.language(),
                session.counts(),
                session.flags().stream()
                        .map(flag -> new Report.QualityFlag(flag, FlagWords.of(flag)))
                        .toList(),
                instruments,
                new Report.Provenance(
                        scored.batteryCode(), scored.batteryVersion(), scored.batterySha256(), scored.eventsSha256()));
    }

    private static Report.Result result(Form form, InstrumentScores.Value score, Map<String, Standing> placed) {
        Double value = score.value();
        return new Report.Result(
                score.name(),
                score.label(),
                score.unit(),
                score.primary(),
                form.scores().stream().anyMatch(one -> one.name().equals(score.name()) && one.lowerIsBetter()),
                value,
                score.reason(),
                value == null ? null : form.bandsOf(score.name()).get(String.valueOf(value.intValue())),
                placed.get(score.name()));
    }
}
