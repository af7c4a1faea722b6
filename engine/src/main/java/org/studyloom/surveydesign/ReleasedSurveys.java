package org.studyloom.surveydesign;

import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.instrument.LocalisedText;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.instrument.StudyInstruments;
import org.studyloom.platform.Json;
import org.studyloom.survey.Scale;
import org.studyloom.survey.Survey;
import org.studyloom.survey.Wordings;

/** Offers batteries the surveys that have been released. */
@Component
class ReleasedSurveys implements StudyInstruments {
    private static final int SECONDS_PER_ITEM = 8;

    private final SurveyRows rows;

    ReleasedSurveys(SurveyRows rows) {
        this.rows = rows;
    }

    @Override
    public String type() {
        return Survey.TYPE;
    }

    @Override
    public String field() {
        return "survey";
    }

    @Override
    public Optional<Release> find(UUID studyId, String code, @Nullable Integer version) {
        return rows.released(studyId, code, version).map(survey -> {
            Function<String, String> title = language -> Surveys.oneLine(Wordings.in(survey.title(), language), code);
            return new Release(
                    new LocalisedText(title.apply("en"), title.apply("fr"), title.apply("es")),
                    Json.MAPPER.valueToTree(survey),
                    SECONDS_PER_ITEM * survey.items().size(),
                    survey.scales().stream().flatMap(ReleasedSurveys::scoresOf).toList());
        });
    }

    private static Stream<ScoreDefinition> scoresOf(Scale scale) {
        var value = new ScoreDefinition(
                scale.name(), scale.label(), "number", scale.lowerIsBetter(), scale.parent() == null, null);
        var band = new ScoreDefinition(
                scale.bandName(), scale.label() + ", band number", "count", scale.lowerIsBetter(), false, null);
        return scale.bands().isEmpty() ? Stream.of(value) : Stream.of(value, band);
    }
}
