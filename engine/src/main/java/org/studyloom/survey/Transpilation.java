package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/**
 * The outcome of transpiling. There is a survey only if there are no errors.
 *
 * @param items as far as the file could be read, so that a faulty map can be mended
 */
public record Transpilation(
        List<Finding> errors,
        List<Finding> warnings,
        List<Item> items,
        @Nullable Survey survey) {

    /** The document that the command and the API give. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Report(
            String status,
            List<Finding> errors,
            List<Warning> warnings,
            @Nullable JsonNode timeline,
            JsonNode manifest) {}

    /** @param detail the same as {@code message} */
    record Warning(String code, String path, String message, String detail) {}

    /** Findings without a code come from reading the file. */
    static Transpilation refused(Refusal refusal) {
        List<Finding> errors = refusal.findings().stream()
                .map(finding -> finding.code() != null
                        ? finding
                        : finding.withCode(finding.row() != null ? "E_INVALID_JSON" : "E_UNREADABLE"))
                .toList();
        return new Transpilation(errors, List.of(), List.of(), null);
    }

    public Transpilation with(List<Finding> moreErrors, List<Finding> moreWarnings) {
        return new Transpilation(
                Stream.concat(errors.stream(), moreErrors.stream()).toList(),
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
                items,
                moreErrors.isEmpty() ? survey : null);
    }

    public Report report() {
        List<Warning> listed = warnings.stream()
                .map(one -> new Warning(
                        Objects.toString(one.code(), ""),
                        Objects.toString(one.path(), ""),
                        one.message(),
                        one.message()))
                .toList();
        if (survey == null) {
            return new Report("failed", errors, listed, null, Json.MAPPER.createObjectNode());
        }
        ObjectNode manifest = Json.MAPPER.valueToTree(survey.manifest());
        manifest.set("question_map", Json.MAPPER.valueToTree(survey.items()));
        manifest.set("scales", Json.MAPPER.valueToTree(survey.scales()));
        return new Report("success", errors, listed, Json.MAPPER.valueToTree(survey.timeline()), manifest);
    }
}
