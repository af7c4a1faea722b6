package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/**
 * A transpiled survey: all that a device needs to play it, and the server to check and score it.
 *
 * @param schema the cleaned SurveyJS JSON, for the {@code surveyjs} runtime only
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties({"scores", "estimated_s"})
public record Survey(
        Manifest manifest,
        Map<String, String> title,
        Map<String, String> description,
        List<PageTrial> timeline,
        List<Item> items,
        List<Scale> scales,
        @Nullable JsonNode schema) {

    /** The type of a battery's step that plays a survey. */
    public static final String TYPE = "survey";

    /** One jsPsych trial, played by the plugin named in {@code type}. */
    public record PageTrial(String type, String trialId, String pageOid, Element page) {}

    /** The survey that a battery's step carries as its parameters. */
    public static Survey of(JsonNode parameters) {
        return Json.MAPPER.convertValue(parameters, Survey.class);
    }

    public List<Element> questions() {
        return timeline.stream().flatMap(trial -> trial.page().questions()).toList();
    }
}
