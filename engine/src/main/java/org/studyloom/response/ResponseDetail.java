package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;
import org.studyloom.survey.Element;
import org.studyloom.survey.Item;
import org.studyloom.survey.Question;
import org.studyloom.survey.Sheet;
import org.studyloom.survey.Survey;

/**
 * A version of a response, as staff read it.
 *
 * @param versions the whole chain, oldest first
 * @param survey as a runtime takes it, for amending
 */
record ResponseDetail(
        Response response,
        String name,
        List<Response> versions,
        List<AnswerLine> items,
        List<ScaleLine> scales,
        List<PageQc> qc,
        JsonNode survey) {

    /** @param history in every version */
    record AnswerLine(
            String name,
            String itemOid,
            String label,
            boolean asked,
            @Nullable JsonNode value,
            @Nullable String text,
            List<HistoryLine> history) {}

    record HistoryLine(
            int version,
            Instant at,
            ItemEvent.Action action,
            ItemEvent.Cause cause,
            @Nullable String oldText,
            @Nullable String newText,
            Actor by,
            @Nullable String reason) {}

    record ScaleLine(
            String name,
            String label,
            @Nullable Double value,
            @Nullable String reason,
            @Nullable String band) {}

    static ResponseDetail of(Response response, Responses responses, ResponseRows rows) {
        Recording.Place place = responses.placeOf(response);
        Survey survey = place.survey();
        Map<String, JsonNode> given = responses.given(response, survey);
        Sheet sheet = new Sheet(survey, given);
        List<Response> versions = rows.chain(response.firstId());
        Map<UUID, Response> byId = versions.stream().collect(Collectors.toMap(Response::id, version -> version));
        Map<String, List<ResponseRows.StoredEvent>> events = rows.events(response.firstId()).stream()
                .collect(Collectors.groupingBy(stored -> stored.event().name()));
        Map<String, Question> questions =
                survey.questions().stream().collect(Collectors.toMap(Element::name, Element::asked));

        List<AnswerLine> items = new ArrayList<>();
        for (Item item : survey.items()) {
            Question question = Objects.requireNonNull(questions.get(item.name()));
            List<HistoryLine> history = events.getOrDefault(item.name(), List.of()).stream()
                    .map(stored ->
                            line(Objects.requireNonNull(byId.get(stored.responseId())), stored.event(), question))
                    .toList();
            JsonNode value = given.get(item.name());
            items.add(new AnswerLine(
                    item.name(),
                    item.itemOid(),
                    item.label(),
                    sheet.asked(item.name()),
                    value,
                    text(question, value),
                    history));
        }
        List<ScaleLine> scales = sheet.scores().stream()
                .filter(result -> response.accepted())
                .map(result -> new ScaleLine(
                        result.scale().name(),
                        result.scale().label(),
                        result.value(),
                        result.reason(),
                        result.bandLabel()))
                .toList();
        return new ResponseDetail(
                response,
                place.step().name().in("en"),
                versions,
                items,
                scales,
                rows.qc(response.firstId()),
                place.step().parameters());
    }

    private static HistoryLine line(Response version, ItemEvent event, Question question) {
        return new HistoryLine(
                version.version(),
                event.at(),
                event.action(),
                event.cause(),
                text(question, event.oldValue()),
                text(question, event.newValue()),
                version.recordedBy(),
                version.reason());
    }

    private static @Nullable String text(Question question, @Nullable JsonNode value) {
        return value == null ? null : question.describe(value);
    }
}
