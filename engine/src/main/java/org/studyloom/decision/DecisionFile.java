package org.studyloom.decision;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** The decisions of one DMN file, all of them checked. */
public record DecisionFile(List<DecisionTable> tables) {

    public static final int MAX_MEGABYTES = 2;
    private static final int MAX_DECISIONS = 100;
    private static final int MAX_WARNINGS = 30;

    /** Refuses a file that is malformed, unsafe or unsupported, naming each element and cell at fault. */
    public static DecisionFile read(byte[] file) {
        return read(file, Feel.forUpload());
    }

    /** Without the limits and rules for new files, which may have been tightened since it was published. */
    static DecisionFile readPublished(byte[] file) {
        return read(file, Feel.forPublished());
    }

    private static DecisionFile read(byte[] file, Feel feel) {
        List<DecisionModel> models = DmnReader.read(file, feel);
        if (models.size() > MAX_DECISIONS && !feel.isPublished()) {
            throw Refusal.invalid("A DMN file may have at most " + MAX_DECISIONS + " decisions.");
        }
        var engine = CamundaTable.engine(feel);
        Map<String, CamundaTable> byId = new LinkedHashMap<>();
        models.forEach(model -> byId.put(model.id(), new CamundaTable(model, feel, engine)));
        List<DecisionTable> tables = new ArrayList<>();
        for (CamundaTable table : byId.values()) {
            Set<CamundaTable> required = new LinkedHashSet<>();
            collectRequired(table.model(), byId, new HashSet<>(), required);
            tables.add(new DecisionTable(List.copyOf(required), table, feel));
        }
        return new DecisionFile(List.copyOf(tables));
    }

    /** What a designer should know before publishing, up to a screenful. */
    public List<Finding> warnings() {
        return tables.stream()
                .flatMap(table -> table.warnings(tables.size()).stream())
                .limit(MAX_WARNINGS)
                .toList();
    }

    /** The one decision that no other requires. */
    public DecisionTable top() {
        List<DecisionTable> tops = tables.stream()
                .filter(table -> tables.stream()
                        .noneMatch(other -> other.model().requires().contains(table.id())))
                .toList();
        if (tops.size() > 1) {
            throw refusal(tops.get(1).id(), "The file must have one final decision, but has " + tops.size() + ".");
        }
        return tops.get(0);
    }

    /** The decision with this id, or else this name. */
    public DecisionTable table(String id) {
        return tables.stream()
                .filter(table -> table.id().equals(id))
                .findFirst()
                .or(() -> tables.stream()
                        .filter(table -> table.model().name().equals(id))
                        .findFirst())
                .orElseThrow(() -> refusal(
                        id,
                        "The file has no decision \"%s\". It has: %s."
                                .formatted(
                                        id,
                                        tables.stream().map(DecisionTable::id).collect(Collectors.joining(", ")))));
    }

    private static void collectRequired(
            DecisionModel model, Map<String, CamundaTable> byId, Set<String> path, Set<CamundaTable> required) {
        if (!path.add(model.id())) {
            throw refusal(model.id(), "\"" + model.name() + "\" requires itself, through a cycle of decisions.");
        }
        for (String id : model.requires()) {
            CamundaTable table = byId.get(id);
            if (table == null) {
                throw refusal(
                        model.id(), "\"%s\" requires \"%s\", which is not in the file.".formatted(model.name(), id));
            }
            if (!required.contains(table)) {
                collectRequired(table.model(), byId, path, required);
                required.add(table);
            }
        }
        path.remove(model.id());
    }

    private static Refusal refusal(String id, String message) {
        return Refusal.invalid(List.of(Finding.atElement(id, message)));
    }
}
