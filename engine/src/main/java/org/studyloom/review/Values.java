package org.studyloom.review;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.studyloom.response.Responses;
import org.studyloom.session.InstrumentScores;
import org.studyloom.survey.Element;
import org.studyloom.survey.Item;
import org.studyloom.survey.Question;
import org.studyloom.survey.Sheet;

/** A session's scores and answers in words, as they are queried and signed. */
public final class Values {
    private static final int DECIMALS = 4;

    public record Value(String label, String text) {}

    private Values() {}

    /** By the score's name. */
    public static Map<String, Value> scores(InstrumentScores instrument) {
        Map<String, Value> values = new LinkedHashMap<>();
        instrument.scores().forEach(score -> values.put(score.name(), new Value(score.label(), text(score))));
        return values;
    }

    /** By the question's name, in the survey's order, unanswered ones included. */
    public static Map<String, Value> answers(Responses.Recorded version) {
        Map<String, Question> questions =
                version.survey().questions().stream().collect(Collectors.toMap(Element::name, Element::asked));
        Sheet sheet = new Sheet(version.survey(), version.answers());
        Map<String, Value> values = new LinkedHashMap<>();
        for (Item item : version.survey().items()) {
            JsonNode answer = version.answers().get(item.name());
            String text = answer != null
                    ? Objects.requireNonNull(questions.get(item.name())).describe(answer)
                    : sheet.asked(item.name()) ? "No answer" : "Not asked";
            values.put(item.name(), new Value(item.label(), text.replace("\0", "")));
        }
        return values;
    }

    private static String text(InstrumentScores.Value score) {
        if (score.value() == null) {
            return "Not measured: "
                    + Objects.toString(score.reason(), "unknown").replace('_', ' ');
        }
        String number = BigDecimal.valueOf(score.value())
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
        return Set.of("ms", "s").contains(score.unit()) ? number + " " + score.unit() : number;
    }
}
