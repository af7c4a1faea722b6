package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A score made of several answers. A hidden question was not asked, so it is neither counted nor missing.
 *
 * @param prorate whether a sum counts each missing answer as the mean of the others
 * @param parent the scale that this is a subscale of
 * @param bands in rising order
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Scale(
        String name,
        String label,
        @Nullable String parent,
        Method method,
        List<Term> terms,
        int maxMissing,
        boolean prorate,
        boolean lowerIsBetter,
        List<Band> bands) {

    enum Method {
        SUM,
        MEAN
    }

    /** @param reverseFrom for a reversed item, its lowest plus its highest score */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Term(String item, @Nullable Double reverseFrom) {}

    /** It reaches up to the next band's start. */
    public record Band(double from, String label) {}

    /** @param band counted from 1 */
    public record Result(
            Scale scale,
            @Nullable Double value,
            @Nullable String reason,
            @Nullable Integer band) {
        public @Nullable String bandLabel() {
            return band == null ? null : scale.bands.get(band - 1).label();
        }
    }

    /** The name of the score that holds the band's number. */
    public String bandName() {
        return name + "_band";
    }

    Result score(Sheet sheet, Map<String, Question> questions) {
        double sum = 0;
        int asked = 0;
        int answered = 0;
        for (Term term : terms) {
            Double worth = worth(
                    Objects.requireNonNull(questions.get(term.item())),
                    sheet.answers().get(term.item()));
            asked += sheet.asked(term.item()) ? 1 : 0;
            if (worth != null) {
                sum += term.reverseFrom() == null ? worth : term.reverseFrom() - worth;
                answered++;
            }
        }
        if (answered == 0 || asked - answered > maxMissing) {
            return new Result(this, null, answered == 0 ? "no_responses" : "too_many_missing", null);
        }
        double exact = method == Method.MEAN ? sum / answered : prorate ? sum * asked / answered : sum;
        double value = Math.floor(exact * 1e6 + 0.5) / 1e6;
        int band = (int) bands.stream().filter(one -> value >= one.from()).count();
        return new Result(this, value, null, band == 0 ? null : band);
    }

    private static @Nullable Double worth(Question question, @Nullable JsonNode answer) {
        if (answer == null) {
            return null;
        }
        if (question.choices().isEmpty()) {
            return answer.isNumber() ? answer.asDouble() : null;
        }
        return question.choice(answer).map(Choice::score).orElse(null);
    }
}
