package org.studyloom.redcap;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.instrument.Instruments;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.redcap.mapping.Source;
import org.studyloom.redcap.mapping.Source.SourceKind;
import org.studyloom.redcap.mapping.Values;
import org.studyloom.response.Responses;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;
import org.studyloom.survey.Element;
import org.studyloom.survey.Question;
import org.studyloom.survey.Survey;
import org.studyloom.survey.ValueType;

/** What a battery offers to a mapping, and the values of one session under those names. No contact detail is among them. */
@Component
class SessionValues {
    private static final String SESSION = "Session";

    private final Batteries batteries;
    private final Studies studies;
    private final Responses responses;

    SessionValues(Batteries batteries, Studies studies, Responses responses) {
        this.batteries = batteries;
        this.studies = studies;
        this.responses = responses;
    }

    /** Of every version, since sessions of an earlier one may still arrive. The newest version's wording wins. */
    List<Source> sources(UUID studyId, @Nullable String battery) {
        List<BatteryVersion> versions =
                batteries.versions(studyId, Objects.toString(battery, "").replace("\0", ""));
        if (versions.isEmpty()) {
            throw Refusal.invalid("battery", "Choose one of the study's batteries.");
        }
        Map<String, Source> sources = new LinkedHashMap<>();
        Stream.concat(
                        metadata(studies.get(studyId)),
                        versions.stream()
                                .sorted(Comparator.comparingInt(BatteryVersion::version)
                                        .reversed())
                                .flatMap(version -> version.battery().instruments().stream())
                                .flatMap(SessionValues::sourcesOf))
                .forEach(source -> sources.putIfAbsent(source.sourceType() + ":" + source.sourcePath(), source));
        return List.copyOf(sources.values());
    }

    /** The current scores, and the answers in force. */
    Values of(ScoredSession scored) {
        ObjectNode scores = Json.MAPPER.createObjectNode();
        for (InstrumentScores instrument : scored.instruments()) {
            instrument.scores().forEach(score -> scores.put(instrument.key() + "." + score.name(), score.value()));
        }
        ObjectNode answers = Json.MAPPER.createObjectNode();
        for (List<Responses.Recorded> versions : responses.reader().apply(scored)) {
            Responses.Recorded latest = versions.get(versions.size() - 1);
            latest.answers()
                    .forEach((name, value) -> answers.set(latest.response().stepKey() + "." + name, value));
        }
        Session session = scored.session();
        Instant finishedAt = session.finishedAt();
        ObjectNode metadata = Json.MAPPER
                .createObjectNode()
                .put("session.completed_at", finishedAt == null ? null : finishedAt.toString())
                .put("session.started_at", session.startedAt().toString())
                .put(
                        "session.duration_s",
                        finishedAt == null
                                ? null
                                : Duration.between(session.startedAt(), finishedAt)
                                        .toSeconds())
                .put("session.language", session.language())
                .put("session.visit", session.visitCode())
                .put("session.device", session.device().path("platform").textValue())
                .put("session.supervised", session.supervised())
                .put(
                        "session.flags",
                        session.flags().stream().sorted().map(Words::of).collect(Collectors.joining(" ")))
                .put("session.battery_version", scored.batteryVersion())
                .put("session.id", session.id().toString())
                .put("participant.arm", scored.arm())
                .put("participant.site", scored.siteCode());
        return new Values(
                scored.participantCode(),
                scored.timezone(),
                scores,
                answers,
                metadata,
                session.visitCode(),
                scored.arm(),
                null,
                null);
    }

    private static Stream<Source> metadata(Study study) {
        Map<String, String> languages = new LinkedHashMap<>();
        study.languages()
                .forEach(tag -> languages.put(tag, Locale.forLanguageTag(tag).getDisplayName(Locale.ENGLISH)));
        Map<String, String> arms = new LinkedHashMap<>();
        study.arms().forEach(arm -> arms.put(arm, arm));
        return Stream.of(
                about("session.completed_at", "Completed at", SourceKind.DATETIME),
                about("session.started_at", "Started at", SourceKind.DATETIME),
                about("session.duration_s", "Duration in seconds", SourceKind.INTEGER),
                new Source("metadata", "session.language", SESSION, "Language", SourceKind.CODE, languages),
                about("session.visit", "Visit code", SourceKind.TEXT),
                about("session.device", "Kind of device", SourceKind.TEXT),
                about("session.supervised", "Supervised", SourceKind.BOOLEAN),
                about("session.flags", "Quality flags", SourceKind.TEXT),
                about("session.battery_version", "Battery version", SourceKind.INTEGER),
                about("session.id", "Session id", SourceKind.TEXT),
                new Source(
                        "metadata",
                        "participant.arm",
                        SESSION,
                        "Arm",
                        arms.isEmpty() ? SourceKind.TEXT : SourceKind.CODE,
                        arms),
                about("participant.site", "Site code", SourceKind.TEXT));
    }

    private static Source about(String path, String label, SourceKind kind) {
        return new Source("metadata", path, SESSION, label, kind, Map.of());
    }

    private static Stream<Source> sourcesOf(InstrumentStep step) {
        String title = Instruments.titleOf(step);
        String group = step.key().equals(step.type()) ? title : title + " (" + step.key() + ")";
        Stream<Source> scores = Instruments.scoresOf(step).stream()
                .map(score -> new Source(
                        "score",
                        step.key() + "." + score.name(),
                        group,
                        score.label(),
                        score.unit().equals("count") ? SourceKind.INTEGER : SourceKind.NUMBER,
                        Map.of()));
        if (!step.type().equals(Survey.TYPE)) {
            return scores;
        }
        Survey survey = Survey.of(step.parameters());
        Map<String, String> labels = new HashMap<>();
        survey.items().forEach(item -> labels.put(item.name(), item.label()));
        return Stream.concat(
                survey.questions().stream()
                        .map(element -> answer(
                                step.key(), group, labels.getOrDefault(element.name(), element.name()), element)),
                scores);
    }

    private static Source answer(String key, String group, String label, Element element) {
        Question question = element.asked();
        Map<String, String> choices = new LinkedHashMap<>();
        if (question.valueType() != ValueType.BOOLEAN) {
            question.choices().forEach(choice -> choices.put(choice.value().asText(), choice.label()));
        }
        SourceKind kind = switch (question.valueType()) {
            case BOOLEAN -> SourceKind.BOOLEAN;
            case CODESET -> SourceKind.CODES;
            case INTEGER -> choices.isEmpty() ? SourceKind.INTEGER : SourceKind.CODE;
            case DECIMAL -> choices.isEmpty() ? SourceKind.NUMBER : SourceKind.CODE;
            case DATE -> SourceKind.DATE;
            case DATETIME -> SourceKind.DATETIME;
            case TIME -> SourceKind.TIME;
            case CODE, STRING, TEXT, JSON -> choices.isEmpty() ? SourceKind.TEXT : SourceKind.CODE;
        };
        return new Source("response", key + "." + element.name(), group, label, kind, choices);
    }
}
