package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;

/** Reads a designer's battery file, checks it, and fills in the defaults. */
final class BatteryFile {
    private static final int MAX_STEPS = 50;
    private static final int MAX_ASSET_MEGABYTES = 50;
    private static final int WEEK_MINUTES = 7 * 24 * 60;

    /** Finds a study's own task: the given version, or else the latest. */
    interface CustomTaskSource {
        Optional<CustomTaskVersion> find(String code, @Nullable Integer version);
    }

    private final CustomTaskSource customTasks;
    private final DecisionSource decisions;
    private final List<StudyInstruments> own;
    private final UUID studyId;
    private final Set<String> keys = new HashSet<>();
    private final List<InstrumentStep> earlier = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final Set<Asset> assets = new LinkedHashSet<>();

    private BatteryFile(
            CustomTaskSource customTasks, DecisionSource decisions, List<StudyInstruments> own, UUID studyId) {
        this.customTasks = customTasks;
        this.decisions = decisions;
        this.own = own;
        this.studyId = studyId;
    }

    /** Throws a {@link Refusal} that lists every fault. */
    static Battery read(
            JsonNode document,
            CustomTaskSource customTasks,
            DecisionSource decisions,
            List<StudyInstruments> own,
            UUID studyId) {
        return new BatteryFile(customTasks, decisions, own, studyId).battery(JsonFields.of(document));
    }

    private Battery battery(JsonFields file) {
        String code = file.code("code");
        LocalisedText name = file.localised("name", 120);
        List<JsonFields> entries = file.objects("steps", 1, MAX_STEPS);
        List<Step> steps =
                entries.stream().map(this::step).flatMap(Optional::stream).toList();
        if (!steps.isEmpty()
                && steps.size() == entries.size()
                && steps.stream().noneMatch(InstrumentStep.class::isInstance)) {
            file.fault("steps", "A battery needs at least one instrument.");
        }
        if (assets.stream().mapToLong(Asset::bytes).sum() > MAX_ASSET_MEGABYTES * 1024L * 1024) {
            file.fault("steps", "A battery's images and sounds may come to " + MAX_ASSET_MEGABYTES + " MB at most.");
        }
        int minutes = file.number("estimated_minutes", 1, WEEK_MINUTES, StepLengths.minutes(steps));
        int timeout =
                file.number("timeout_minutes", 1, WEEK_MINUTES, Math.min(WEEK_MINUTES, Math.max(120, 2 * minutes)));
        if (timeout < minutes) {
            file.fault("timeout_minutes", "The battery takes about " + minutes + " minutes, so it would time out.");
        }
        Battery battery = new Battery(
                code,
                name,
                steps,
                List.copyOf(branches),
                delivery(file.object("delivery")),
                resume(file.object("resume")),
                timeout,
                file.flag("show_scores", false),
                minutes,
                List.copyOf(assets));
        if (!battery.resume().sameDevice() && branches.stream().anyMatch(BranchReader::readsResults)) {
            file.fault(
                    "resume.same_device",
                    "A battery that branches on scores or answers can be resumed only on the same device.");
        }
        file.refuseOtherKeys();
        file.refuseIfFaulty();
        return battery;
    }

    private Optional<Step> step(JsonFields entry) {
        String type = entry.text("type", 64);
        Optional<Step> step = switch (type) {
            case "" -> Optional.empty();
            case "instructions" ->
                Optional.of(new Step.Instructions(
                        numberedKey(entry, type), entry.localised("title", 120), entry.localised("text", 4000)));
            case "break" ->
                Optional.of(new Step.Break(
                        numberedKey(entry, type), entry.number("seconds", 1, 3600, 60), entry.flag("skippable", true)));
            case CustomTask.TYPE -> custom(entry);
            default ->
                own.stream()
                        .filter(kind -> kind.type().equals(type))
                        .findFirst()
                        .map(kind -> released(entry, kind))
                        .orElseGet(() -> builtIn(entry, type));
        };
        step.ifPresent(found -> {
            if (!keys.add(found.key())) {
                entry.fault("key", "An earlier step has the key \"" + found.key() + "\". Give each its own key.");
            }
            BranchReader.read(entry, found.key(), earlier, decisions).ifPresent(branches::add);
            if (found instanceof InstrumentStep instrument) {
                earlier.add(instrument);
            }
            entry.refuseOtherKeys();
        });
        return step;
    }

    private static Optional<Step> builtIn(JsonFields entry, String type) {
        Optional<InstrumentDefinition> latest = Instruments.latest(type);
        if (latest.isEmpty()) {
            String types = Instruments.all().stream()
                    .map(InstrumentDefinition::type)
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining(", "));
            entry.fault("type", "There is no instrument \"" + type + "\". Use instructions, break, " + types + ".");
            return Optional.empty();
        }
        int newest = latest.get().version();
        return Instruments.find(type, entry.number("version", 1, newest, newest))
                .map(found -> instrument(entry, found, type, found.name(), found.complete(entry.object("parameters"))));
    }

    private Optional<Step> custom(JsonFields entry) {
        String code = entry.code("task");
        Integer number = entry.numberOrNull("task_version", 1, 100_000);
        Optional<CustomTaskVersion> found = customTasks.find(code, number);
        if (found.isEmpty() && !code.isEmpty()) {
            String which = number == null ? "" : "version " + number + " of the ";
            entry.fault("task", "This study has not published " + which + "custom task \"" + code + "\".");
        }
        return found.map(version -> {
            assets.addAll(version.task().assets());
            ObjectNode parameters = Json.MAPPER.valueToTree(version.task());
            parameters.put("task_version", version.version()).put("task_sha256", version.sha256());
            InstrumentDefinition player = Instruments.latest(CustomTask.TYPE).orElseThrow();
            return instrument(entry, player, code, version.task().name(), parameters);
        });
    }

    private Optional<Step> released(JsonFields entry, StudyInstruments kind) {
        String code = entry.code(kind.field());
        Integer number = entry.numberOrNull(kind.field() + "_version", 1, 100_000);
        Optional<StudyInstruments.Release> found = kind.find(studyId, code, number);
        if (found.isEmpty() && !code.isEmpty()) {
            String which = number == null ? "the " : "version " + number + " of the ";
            entry.fault(kind.field(), "This study has not published " + which + kind.field() + " \"" + code + "\".");
        }
        return found.map(release -> {
            ObjectNode parameters = release.parameters().deepCopy().put("estimated_s", release.seconds());
            parameters.set("scores", Json.MAPPER.valueToTree(release.scores()));
            if (kind.type().equals(AdaptiveStep.TYPE)) {
                AdaptiveStep.complete(entry, parameters, decisions);
            }
            return instrument(entry, Instruments.latest(kind.type()).orElseThrow(), code, release.name(), parameters);
        });
    }

    private static Step instrument(
            JsonFields entry, InstrumentDefinition definition, String key, LocalisedText name, JsonNode parameters) {
        return new InstrumentStep(
                entry.has("key") ? entry.code("key") : key,
                definition.type(),
                definition.version(),
                entry.has("name") ? entry.localised("name", 120) : name,
                entry.flag("optional", false),
                parameters);
    }

    /** Nothing refers to a break or to instructions, so their keys may be left to us. */
    private String numberedKey(JsonFields entry, String type) {
        return entry.has("key") ? entry.code("key") : type + "_" + (keys.size() + 1);
    }

    private static Battery.Delivery delivery(JsonFields fields) {
        List<Battery.Platform> platforms = List.of(Battery.Platform.values());
        if (fields.has("platforms")) {
            List<String> words = fields.texts("platforms", 1, 3, 20);
            platforms = platforms.stream()
                    .filter(platform -> words.contains(Words.of(platform)))
                    .toList();
            if (platforms.size() < words.size()) {
                fields.fault("platforms", "The platforms are phone, tablet and desktop, each at most once.");
            }
        }
        var delivery = new Battery.Delivery(
                fields.number("min_screen_px", 0, 2000, 0), fields.flag("fullscreen", false), platforms);
        fields.refuseOtherKeys();
        return delivery;
    }

    private static Battery.ResumePolicy resume(JsonFields fields) {
        var policy = new Battery.ResumePolicy(
                fields.number("max_count", 0, 100, 3),
                fields.number("max_age_minutes", 1, WEEK_MINUTES, 60),
                fields.flag("same_device", true));
        fields.refuseOtherKeys();
        return policy;
    }
}
