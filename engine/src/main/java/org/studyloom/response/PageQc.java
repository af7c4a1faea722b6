package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.survey.Survey;
import org.studyloom.survey.Wordings;

/** What a device measured on one page, summed over every visit to it. */
record PageQc(
        String page,
        long rtMs,
        int views,
        int focusLostCount,
        int blurCount,
        int inputEditsCount,
        @Nullable String deviceClass,
        @Nullable String networkState) {

    /** The measures of the survey's own pages, in its order, out of whatever was sent. */
    static List<PageQc> read(Survey survey, JsonNode sent) {
        Map<String, JsonNode> byTrial = new HashMap<>();
        sent.forEach(page -> byTrial.put(page.path("trial_id").asText(), page));
        List<PageQc> pages = new ArrayList<>();
        for (Survey.PageTrial trial : survey.timeline()) {
            JsonNode page = byTrial.get(trial.trialId());
            if (page != null) {
                String title = Wordings.plain(trial.page().title());
                pages.add(new PageQc(
                        title.isEmpty() ? trial.page().name() : title,
                        page.path("rt_ms").asLong(),
                        page.path("views").asInt(1),
                        page.path("focus_lost_count").asInt(),
                        page.path("blur_count").asInt(),
                        page.path("input_edits_count").asInt(),
                        oneOf(page.path("device_class"), "mobile", "tablet", "desktop"),
                        oneOf(page.path("network_state"), "online", "offline")));
            }
        }
        return pages;
    }

    private static @Nullable String oneOf(JsonNode value, String... words) {
        return List.of(words).contains(value.asText()) ? value.asText() : null;
    }
}
