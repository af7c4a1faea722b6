package org.studyloom.instrument;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.cat.BankFile;
import org.studyloom.cat.CatSettings;
import org.studyloom.cat.ItemBank;
import org.studyloom.cat.Simulation;
import org.studyloom.cat.StoppingRules;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.PinnedDecision;
import org.studyloom.instrument.ItemBanks.ItemBankVersion;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.BodyLimit;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;

@RestController
@RequestMapping("/api/studies/{studyId}")
@Requires(Permission.VIEW_STUDY)
class ItemBankRoutes {
    private final ItemBanks banks;
    private final Decisions decisions;

    record BankSummary(
            UUID id,
            String code,
            String name,
            int version,
            int items,
            boolean hasWording,
            Instant publishedAt,
            String publishedBy) {
        static BankSummary of(ItemBankVersion version) {
            ItemBank bank = version.bank();
            String name =
                    Json.MAPPER.convertValue(bank.name(), LocalisedText.class).in("en");
            return new BankSummary(
                    version.id(),
                    bank.code(),
                    name,
                    version.version(),
                    bank.items().size(),
                    bank.hasWording(),
                    version.publishedAt(),
                    version.publishedBy());
        }
    }

    /** @param items each item's information at this theta, in the bank's order */
    record Information(double theta, double total, List<Double> items) {}

    record BankView(ItemBank bank, List<Information> information) {
        /** From -4 to 4. */
        static BankView of(ItemBank bank) {
            return new BankView(
                    bank,
                    IntStream.rangeClosed(-40, 40)
                            .mapToObj(tenths -> at(bank, tenths / 10.0))
                            .toList());
        }

        private static Information at(ItemBank bank, double theta) {
            List<Double> items = bank.items().stream()
                    .map(item -> Math.round(item.information(theta) * 1e5) / 1e5)
                    .toList();
            return new Information(
                    theta, items.stream().mapToDouble(Double::doubleValue).sum(), items);
        }
    }

    record BankCheck(
            List<Finding> errors,
            List<Finding> warnings,
            @Nullable BankView view) {}

    record Trial(
            @Nullable String stoppingRule,
            @Nullable Integer respondents,
            @Nullable Long seed,
            @Nullable Boolean contentBalancing) {}

    record StoppingRule(String id, String name, boolean builtIn) {}

    ItemBankRoutes(ItemBanks banks, Decisions decisions) {
        this.banks = banks;
        this.decisions = decisions;
    }

    /** Every version, by code and newest first. */
    @GetMapping("/item-banks")
    Page<BankSummary> listItemBanks(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(banks.all(studyId)).map(row -> BankSummary.of(ItemBankVersion.of(row)));
    }

    @Requires(Permission.DESIGN)
    @Affects(Part.NOTHING)
    @PostMapping(path = "/item-banks/check", consumes = UserFile.NOT_A_FORM)
    @BodyLimit(megabytes = BankFile.MAX_MEGABYTES)
    BankCheck checkItemBank(
            @PathVariable UUID studyId,
            @RequestParam(name = "file_name", defaultValue = "bank.csv") String fileName,
            @RequestBody(required = false) byte @Nullable [] file) {
        try {
            BankFile read = BankFile.read(file == null ? new byte[0] : file, BankFile.About.file(fileName));
            return new BankCheck(List.of(), read.warnings(), BankView.of(read.bank()));
        } catch (Refusal refusal) {
            if (refusal.status() == HttpStatus.SERVICE_UNAVAILABLE) {
                throw refusal;
            }
            return new BankCheck(refusal.findings(), List.of(), null);
        }
    }

    @Requires(Permission.DESIGN)
    @PostMapping(path = "/item-banks", consumes = UserFile.NOT_A_FORM)
    @BodyLimit(megabytes = BankFile.MAX_MEGABYTES)
    @ResponseStatus(HttpStatus.CREATED)
    BankSummary publishItemBank(
            @PathVariable UUID studyId,
            @RequestParam(name = "file_name", defaultValue = "bank.csv") String fileName,
            @RequestParam(required = false) @Nullable String code,
            @RequestParam(required = false) @Nullable String name,
            @RequestParam(required = false) @Nullable String source,
            @RequestParam(name = "higher_is_better", required = false) @Nullable Boolean higherIsBetter,
            @RequestBody(required = false) byte @Nullable [] file) {
        UserFile upload = new UserFile(fileName, file == null ? new byte[0] : file);
        UUID id = banks.publish(
                studyId, upload.content(), new BankFile.About(upload.name(), code, name, source, higherIsBetter));
        return BankSummary.of(banks.get(studyId, id));
    }

    @GetMapping("/item-banks/{id}")
    BankView getItemBank(@PathVariable UUID studyId, @PathVariable UUID id) {
        return BankView.of(banks.get(studyId, id).bank());
    }

    @GetMapping("/item-banks/{id}/file")
    ResponseEntity<byte[]> downloadItemBank(@PathVariable UUID studyId, @PathVariable UUID id) {
        return banks.file(banks.get(studyId, id)).download();
    }

    /** Stores nothing. */
    @Requires(Permission.DESIGN)
    @Affects(Part.NOTHING)
    @PostMapping("/item-banks/{id}/simulate")
    Simulation simulateItemBank(@PathVariable UUID studyId, @PathVariable UUID id, @RequestBody Trial trial) {
        ItemBank bank = banks.get(studyId, id).bank();
        String ruleId = Objects.requireNonNullElse(trial.stoppingRule(), StoppingRules.DEFAULT);
        PinnedDecision rule = AdaptiveStep.rule(
                        ruleId, null, (wanted, version) -> decisions.find(studyId, wanted, version))
                .orElseThrow(() -> Refusal.invalid("stopping_rule", "There is no stopping rule \"" + ruleId + "\"."));
        return Simulation.of(
                bank,
                Boolean.TRUE.equals(trial.contentBalancing())
                        ? CatSettings.DEFAULT.balancedOver(bank)
                        : CatSettings.DEFAULT,
                rule.table(),
                Objects.requireNonNullElse(trial.respondents(), 500),
                Objects.requireNonNullElse(trial.seed(), 1L));
    }

    /** The built-in rules, and the study's decisions that can serve as one. */
    @GetMapping("/stopping-rules")
    Page<StoppingRule> listStoppingRules(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        Map<String, StoppingRule> rules = new LinkedHashMap<>();
        for (String id : StoppingRules.BUILT_IN) {
            rules.put(
                    id,
                    new StoppingRule(
                            id, StoppingRules.builtIn(id).orElseThrow().model().name(), true));
        }
        decisions
                .latest(studyId)
                .map(DecisionVersion::table)
                .filter(table ->
                        !table.reads().isEmpty() && StoppingRules.faults(table).isEmpty())
                .forEach(table -> rules.put(
                        table.id(), new StoppingRule(table.id(), table.model().name(), false)));
        return page.slice(List.copyOf(rules.values()));
    }

    @GetMapping("/stopping-rules/{rule}/file")
    ResponseEntity<byte[]> downloadStoppingRule(@PathVariable UUID studyId, @PathVariable String rule) {
        byte[] file = StoppingRules.file(rule);
        return new UserFile(rule + ".dmn", file).download();
    }
}
