package org.studyloom.signature;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.consent.ConsentForm;
import org.studyloom.consent.ConsentForms;
import org.studyloom.consent.ConsentSignature;
import org.studyloom.consent.Consents;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Sql;
import org.studyloom.response.Response;
import org.studyloom.response.Responses;
import org.studyloom.review.Note;
import org.studyloom.review.Notes;
import org.studyloom.review.Values;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFlag;
import org.studyloom.session.Sessions;
import org.studyloom.signature.Content.Line;
import org.studyloom.signature.Content.Passage;

/** Puts a session, a consent or a whole casebook into words. It holds no contact detail and no typed name. */
@Component
class ParticipantContent {
    private final Sessions sessions;
    private final Responses responses;
    private final Consents consents;
    private final ConsentForms forms;
    private final Notes notes;
    private final JdbcClient jdbc;

    ParticipantContent(
            Sessions sessions,
            Responses responses,
            Consents consents,
            ConsentForms forms,
            Notes notes,
            JdbcClient jdbc) {
        this.sessions = sessions;
        this.responses = responses;
        this.consents = consents;
        this.forms = forms;
        this.notes = notes;
        this.jdbc = jdbc;
    }

    /** The day is the participant's. */
    static String name(ScoredSession scored) {
        return Objects.requireNonNullElse(scored.session().visitName(), "Unknown visit") + " on "
                + LocalDate.ofInstant(scored.session().startedAt(), ZoneId.of(scored.timezone()));
    }

    List<Passage> session(UUID id) {
        ScoredSession scored = sessions.get(id);
        return session(
                scored,
                responses.reader().apply(scored),
                notes.addenda(scored.session().participantId()));
    }

    /** Leaves out what happens to a consent later, its verification included. */
    List<Passage> consent(UUID id) {
        return List.of(consent(consents.get(id), false));
    }

    List<Passage> casebook(Participant participant) {
        List<Passage> passages = new ArrayList<>();
        passages.add(Passage.of(
                "Participant",
                false,
                "Code",
                participant.code(),
                "Arm",
                participant.arm(),
                "Status",
                Content.words(participant.status()),
                "Enrolled",
                Content.time(participant.enrolledAt()),
                "Time zone",
                participant.zone().getId()));
        addIfAny(passages, "Dates set by staff", anchors(participant));
        List<Note> addenda = notes.addenda(participant.id());
        addIfAny(passages, "Addenda", lines(addenda, null));
        consents.of(participant.id()).forEach(consent -> passages.add(consent(consent, true)));
        var reader = responses.reader();
        sessions.recordOf(participant.id())
                .forEach(scored -> passages.addAll(session(scored, reader.apply(scored), addenda)));
        return passages;
    }

    private List<Line> anchors(Participant participant) {
        return jdbc.sql("""
                select distinct on (anchor collate "C") anchor, at from anchor_change
                where participant_id = ? and reason is not null order by anchor collate "C", id desc
                """)
                .param(participant.id())
                .query((row, number) ->
                        new Line(Content.words(row.getString("anchor")), Content.time(Sql.instant(row, "at"))))
                .list();
    }

    private Passage consent(ConsentSignature consent, boolean withSequel) {
        ConsentForm form = forms.get(consent.formId());
        Instant verifiedAt = withSequel ? consent.verifiedAt() : null;
        Instant withdrawnAt = withSequel ? consent.withdrawnAt() : null;
        return Passage.of(
                "Consent to version " + consent.version(),
                false,
                "Form",
                form.content().title().in(consent.language()),
                "Language",
                consent.language(),
                "Given",
                consent.onPaper() ? "On paper, recorded by " + consent.recordedBy() : "In the app",
                consent.onPaper() ? "Start of the day on the form" : "Signed",
                Content.time(consent.signedAt()),
                "Verified",
                verifiedAt == null ? null : Content.time(verifiedAt) + " by " + consent.verifiedBy(),
                "Withdrawn",
                withdrawnAt == null ? null : Content.time(withdrawnAt),
                "Form's SHA-256",
                form.sha256());
    }

    private static List<Passage> session(
            ScoredSession scored, Collection<List<Responses.Recorded>> surveys, List<Note> addenda) {
        Session session = scored.session();
        // A device may leave something unreadable at any time, and that is no part of the record.
        String flags = session.flags().stream()
                .filter(flag -> flag != SessionFlag.KEPT_FOR_REVIEW)
                .map(Content::words)
                .sorted()
                .collect(Collectors.joining(", "));
        List<Passage> passages = new ArrayList<>();
        passages.add(Passage.of(
                name(scored),
                false,
                "Status",
                Content.words(session.status()) + (session.counts() ? "" : ", not counted"),
                "Started",
                Content.time(session.startedAt()),
                "Finished",
                session.finishedAt() == null ? null : Content.time(session.finishedAt()),
                "Battery",
                scored.batteryCode() == null ? null : scored.batteryCode() + ", version " + scored.batteryVersion(),
                "Flags",
                flags.isEmpty() ? null : flags,
                "Raw data's SHA-256",
                scored.eventsSha256()));
        for (InstrumentScores instrument : scored.instruments()) {
            List<Line> scores = new ArrayList<>(List.of(new Line("Outcome", Content.words(instrument.outcome()))));
            scores.addAll(lines(Values.scores(instrument)));
            passages.add(new Passage(instrument.name(), true, scores));
            surveys.stream()
                    .filter(versions -> versions.get(0).response().stepKey().equals(instrument.key()))
                    .forEach(versions -> addAnswers(passages, instrument.name(), versions));
        }
        addIfAny(passages, "Addenda", lines(addenda, session.id()));
        return passages;
    }

    /** The answers in force, and then what staff did to each version. */
    private static void addAnswers(List<Passage> passages, String survey, List<Responses.Recorded> versions) {
        addIfAny(passages, survey + ": answers", lines(Values.answers(versions.get(versions.size() - 1))));
        for (int at = 0; at < versions.size(); at++) {
            Response response = versions.get(at).response();
            if (response.reason() == null) {
                continue;
            }
            List<Line> lines = new ArrayList<>(List.of(
                    new Line("By", response.recordedBy().name() + ", " + Content.time(response.recordedAt())),
                    new Line("Reason", response.reason())));
            Map<String, Values.Value> before = at == 0 ? Map.of() : Values.answers(versions.get(at - 1));
            Values.answers(versions.get(at)).forEach((name, value) -> {
                Values.Value old = before.get(name);
                if (old != null && !old.equals(value)) {
                    lines.add(new Line(value.label(), "“" + old.text() + "” became “" + value.text() + "”"));
                }
            });
            String what = response.version() == 1 ? "entered by staff" : "amended to version " + response.version();
            passages.add(new Passage(survey + ": " + what, true, lines));
        }
    }

    private static List<Line> lines(Map<String, Values.Value> values) {
        return values.values().stream()
                .map(value -> new Line(value.label(), value.text()))
                .toList();
    }

    private static List<Line> lines(List<Note> addenda, @Nullable UUID sessionId) {
        return addenda.stream()
                .filter(note -> Objects.equals(note.sessionId(), sessionId))
                .map(note -> new Line(note.author() + ", " + Content.time(note.at()), note.text()))
                .toList();
    }

    private static void addIfAny(List<Passage> passages, String heading, List<Line> lines) {
        if (!lines.isEmpty()) {
            passages.add(new Passage(heading, true, lines));
        }
    }
}
