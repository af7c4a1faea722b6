package org.studyloom.cat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionTable;
import org.studyloom.decision.ValueType;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** The stopping rules that ship in {@code decisions/stopping}, and what any table must be to serve as one. */
public final class StoppingRules {
    public static final String DEFAULT = "stop_default";
    public static final List<String> BUILT_IN = List.of(
            DEFAULT, "stop_promis_adult", "stop_promis_recommended", "stop_promis_screen", "stop_promis_paediatric");

    private static final List<String> NUMBERS =
            List.of("items_given", "items_left", "items_skipped", "theta", "se", "se_change", "t_score");
    private static final String FIRST_ANSWER = "first_answer_healthiest";
    private static final Map<String, DecisionTable> LOADED = new ConcurrentHashMap<>();

    private StoppingRules() {}

    public static Optional<DecisionTable> builtIn(String id) {
        return BUILT_IN.contains(id)
                ? Optional.of(LOADED.computeIfAbsent(
                        id, key -> DecisionFile.read(file(key)).table(key)))
                : Optional.empty();
    }

    /** A built-in rule's DMN, from which a designer can start. */
    public static byte[] file(String id) {
        if (!BUILT_IN.contains(id)) {
            throw Refusal.notFound("stopping rule");
        }
        try (InputStream in = StoppingRules.class.getResourceAsStream("/decisions/stopping/" + id + ".dmn")) {
            return Objects.requireNonNull(in, id).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives the table back, or refuses it with all that keeps it from being a stopping rule. */
    public static DecisionTable require(DecisionTable table) {
        List<Finding> faults = faults(table);
        if (!faults.isEmpty()) {
            throw Refusal.invalid(faults);
        }
        return table;
    }

    public static List<Finding> faults(DecisionTable table) {
        DecisionModel model = table.model();
        List<String> faults = new ArrayList<>();
        if (!model.givesOne(ValueType.TEXT)) {
            faults.add("must give one row with one output of type string: the reason to stop, or null to go on");
        }
        table.reads().stream()
                .filter(input -> !NUMBERS.contains(input) && !input.equals(FIRST_ANSWER))
                .forEach(input -> faults.add("reads %s, which a stopping rule is not given. It has %s and %s"
                        .formatted(input, String.join(", ", NUMBERS), FIRST_ANSWER)));
        List<Finding> findings = new ArrayList<>();
        faults.forEach(fault -> findings.add(Finding.atElement(model.id(), "\"" + model.name() + "\" " + fault + ".")));
        findings.addAll(table.mistypedColumns(StoppingRules::typeOf));
        findings.addAll(table.clashes());
        return findings;
    }

    private static ValueType typeOf(String input) {
        if (NUMBERS.contains(input)) {
            return input.startsWith("items_") ? ValueType.WHOLE_NUMBER : ValueType.NUMBER;
        }
        return input.equals(FIRST_ANSWER) ? ValueType.BOOLEAN : ValueType.ANY;
    }
}
