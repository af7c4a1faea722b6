package org.studyloom.instrument;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.studyloom.platform.Json;

/** The registry of built-in instruments. A version stays in it for as long as a battery might name it. */
public final class Instruments {
    private static final List<InstrumentDefinition> ALL = load();

    private Instruments() {}

    /** The scores that a step gives, in the order in which to show them. */
    public static List<ScoreDefinition> scoresOf(InstrumentStep step) {
        if (step.parameters().has("scores")) {
            return List.of(Json.MAPPER.convertValue(step.parameters().get("scores"), ScoreDefinition[].class));
        }
        return find(step.type(), step.version()).orElseThrow().scores().stream()
                .filter(score -> score.onlyIf() == null
                        || step.parameters().path(score.onlyIf()).asBoolean())
                .toList();
    }

    /** What researchers call the step's instrument. */
    public static String titleOf(InstrumentStep step) {
        return step.type().equals(CustomTask.TYPE) || step.parameters().has("scores")
                ? step.name().in("en")
                : find(step.type(), step.version()).orElseThrow().title();
    }

    static List<InstrumentDefinition> all() {
        return ALL;
    }

    static Optional<InstrumentDefinition> find(String type, int version) {
        return versionsOf(type).filter(found -> found.version() == version).findFirst();
    }

    static Optional<InstrumentDefinition> latest(String type) {
        return versionsOf(type).max(Comparator.comparingInt(InstrumentDefinition::version));
    }

    private static Stream<InstrumentDefinition> versionsOf(String type) {
        return ALL.stream().filter(definition -> definition.type().equals(type));
    }

    private static List<InstrumentDefinition> load() {
        try {
            List<InstrumentDefinition> found = new ArrayList<>();
            var files = new PathMatchingResourcePatternResolver(Instruments.class.getClassLoader());
            for (Resource file : files.getResources("classpath:instruments/*.json")) {
                found.add(Json.read(file.getContentAsString(StandardCharsets.UTF_8), InstrumentDefinition.class));
            }
            found.sort(
                    Comparator.comparing(InstrumentDefinition::title).thenComparingInt(InstrumentDefinition::version));
            return List.copyOf(found);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
