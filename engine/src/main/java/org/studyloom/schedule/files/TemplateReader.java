package org.studyloom.schedule.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.studyloom.platform.Json;
import org.studyloom.platform.Texts;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.files.Wiring.Entry;

/** Reads a JSON template's settings and steps. {@link Wiring} then joins the steps into a diagram's graph. */
final class TemplateReader {
    private final Findings findings;
    private final Ids ids = new Ids();
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private TemplateReader(Findings findings) {
        this.findings = findings;
    }

    static Draft read(byte[] file, Findings findings) {
        JsonNode root = Json.parse(file);
        if (!root.isObject()) {
            findings.error(Place.FILE, "A schedule template is a JSON object with a list of events.");
            findings.refuseIfAny();
        }
        Texts.encodingWarning(file).ifPresent(warning -> findings.warn(Place.FILE, warning.message()));
        return new TemplateReader(findings).read(Fields.ofJson(root, Place.FILE, findings));
    }

    private Draft read(Fields top) {
        ScheduleSettings settings = ScheduleSettings.read(top, "");
        if (!top.has("events") || top.isEmptyList("events")) {
            top.error("events", "A schedule needs events: a list of at least one visit.");
        }
        readAll(top, "events", "event_code", (id, fields) -> {
            return StepSettings.visit(id, fields.written("event_code"), "", fields, settings);
        });
        readAll(top, "staff_tasks", "id", (id, fields) -> StepSettings.staffTask(id, fields.written("id"), fields));
        readAll(top, "waits", "id", (id, fields) -> new Step.Wait(id, name(fields), fields.code("anchor")));
        readAll(top, "branches", "id", TemplateReader::branch);
        top.refuseUnknown();
        findings.refuseIfAny();
        return new Wiring(entries, ids, findings).draft(settings);
    }

    private void readAll(Fields top, String list, String codeKey, BiFunction<String, Fields, Step> reader) {
        for (Fields fields : top.objects(list, Limits.STEPS)) {
            String code = fields.code(codeKey);
            fields.belongTo(code);
            Step step = reader.apply(ids.claim(code.isEmpty() ? "unnamed" : code), fields);
            List<String> all = fields.texts("depends_on");
            List<String> any = fields.texts("depends_on_any");
            if (!all.isEmpty() && !any.isEmpty()) {
                fields.error("depends_on_any", "Give either depends_on or depends_on_any, not both.");
            }
            Entry entry =
                    new Entry(step, fields.place(), any.isEmpty() ? all : any, !any.isEmpty(), fields.answer("when"));
            Entry earlier = code.isEmpty() ? null : entries.putIfAbsent(code, entry);
            if (earlier != null) {
                fields.error(
                        codeKey,
                        "\"%s\" is already used by %s."
                                .formatted(code, earlier.place().path()));
            }
            fields.refuseUnknown();
        }
    }

    private static Step branch(String id, Fields fields) {
        boolean byArm = !fields.choice("branch_on", List.of("arm"), "").isEmpty();
        String decision = fields.text("decision", Limits.NAME_LENGTH, "");
        if (byArm == !decision.isEmpty()) {
            fields.error("decision", "A branch needs either a decision or \"branch_on\": \"arm\".");
        }
        return new Step.Branch(id, name(fields), byArm ? null : decision);
    }

    private static String name(Fields fields) {
        return fields.name(fields.written("id"));
    }
}
