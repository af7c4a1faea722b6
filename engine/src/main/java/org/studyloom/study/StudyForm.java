package org.studyloom.study;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/** A study's settings as someone gave them. Left out, there are no arms, English only, and a threshold of 80%. */
public record StudyForm(
        String code,
        String name,
        @Nullable List<String> arms,
        @Nullable List<String> languages,
        @Nullable Integer adherenceThresholdPercent) {

    private static final int DEFAULT_THRESHOLD_PERCENT = 80;
    private static final int MAX_CHOICES = 50;

    Study toStudy(UUID id, Study.Status status) {
        int threshold = Objects.requireNonNullElse(adherenceThresholdPercent, DEFAULT_THRESHOLD_PERCENT);
        if (threshold < 0 || threshold > 100) {
            throw Refusal.invalid("adherence_threshold_percent", "Give a percentage from 0 to 100.");
        }
        List<String> tags = distinct("languages", languages, StudyForm::language);
        return new Study(
                id,
                Refusal.requiredText("code", code, 40),
                Refusal.requiredText("name", name, 200),
                distinct("arms", arms, Function.identity()),
                tags.isEmpty() ? List.of("en") : tags,
                threshold,
                status);
    }

    private static String language(String text) {
        return Languages.find(text).orElseThrow(() -> Refusal.invalid("languages", Languages.unknown(text)));
    }

    private static List<String> distinct(String path, @Nullable List<String> given, Function<String, String> read) {
        if (given == null) {
            return List.of();
        }
        if (given.size() > MAX_CHOICES) {
            throw Refusal.invalid(path, "A study has at most " + MAX_CHOICES + " " + path + ".");
        }
        List<String> values = given.stream()
                .map(text -> read.apply(Refusal.requiredText(path, text, 60)))
                .toList();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String value : values) {
            if (!seen.add(value)) {
                throw Refusal.invalid(path, "\"" + value + "\" is listed twice.");
            }
        }
        return values;
    }
}
