package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.access.InstrumentCatalogue;
import org.studyloom.platform.Sql;

/** The instruments in every version of a study's batteries, so that a limit follows one under whatever key it runs. */
@Component
public class BatteryInstruments implements InstrumentCatalogue {
    private final Batteries batteries;
    private final JdbcClient jdbc;
    /** By battery version, which never changes and can be large to read. */
    private final Map<UUID, List<Use>> uses = new ConcurrentHashMap<>();

    private record Use(String id, String name, String stepKey) {}

    BatteryInstruments(Batteries batteries, JdbcClient jdbc) {
        this.batteries = batteries;
        this.jdbc = jdbc;
    }

    @Override
    public List<Listed> of(UUID studyId) {
        Map<String, String> names = new HashMap<>();
        Map<String, Set<String>> keys = new HashMap<>();
        for (UUID version : versions(studyId)) {
            for (Use use : uses.computeIfAbsent(version, this::read)) {
                names.put(use.id(), use.name());
                keys.computeIfAbsent(use.id(), id -> new HashSet<>()).add(use.stepKey());
            }
        }
        return names.entrySet().stream()
                .map(named -> new Listed(named.getKey(), named.getValue(), keys.getOrDefault(named.getKey(), Set.of())))
                .sorted(Comparator.comparing(Listed::name).thenComparing(Listed::id))
                .toList();
    }

    /**
     * What each step is called where results of several batteries meet. The first instrument that the study published
     * under a key is called by that key, and any other by the key and its own id, such as {@code mood.survey_anxiety}.
     * So a name stands for one instrument, and no later battery changes it.
     *
     * @return by battery version and then by step key
     */
    public Map<UUID, Map<String, String>> stepNames(UUID studyId) {
        Map<String, String> firstByKey = new HashMap<>();
        Map<UUID, Map<String, String>> names = new HashMap<>();
        for (UUID version : versions(studyId)) {
            Map<String, String> own = new HashMap<>();
            for (Use use : uses.computeIfAbsent(version, this::read)) {
                boolean first = firstByKey
                        .computeIfAbsent(use.stepKey(), key -> use.id())
                        .equals(use.id());
                own.put(
                        use.stepKey(),
                        first ? use.stepKey() : use.stepKey() + "." + use.id().replace(':', '_'));
            }
            names.put(version, own);
        }
        return names;
    }

    private List<UUID> versions(UUID studyId) {
        return jdbc.sql("select id from battery_version where study_id = ? order by publication")
                .param(studyId)
                .query((row, number) -> Sql.id(row, "id"))
                .list();
    }

    private List<Use> read(UUID version) {
        return batteries.version(version).battery().instruments().stream()
                .map(step -> new Use(idOf(step), Instruments.titleOf(step), step.key()))
                .toList();
    }

    /** A study's own instruments carry their code in their parameters; a built-in task has only its type. */
    private static String idOf(InstrumentStep step) {
        JsonNode parameters = step.parameters();
        return switch (step.type()) {
            case CustomTask.TYPE -> "custom:" + parameters.required("code").asText();
            case AdaptiveStep.TYPE ->
                "cat:" + parameters.requiredAt("/bank/code").asText();
            case "survey" ->
                "survey:" + parameters.requiredAt("/manifest/form_oid").asText().substring("F.".length());
            default -> step.type();
        };
    }
}
