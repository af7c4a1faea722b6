package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.cat.BankFile;
import org.studyloom.cat.ItemBank;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;

/** Each study's published item banks. A battery takes a copy of the version that it names. */
@Service
public class ItemBanks implements StudyInstruments {
    private static final int USUAL_SECONDS = 60;

    private final VersionTable table;

    record ItemBankVersion(
            UUID id, int version, String sha256, ItemBank bank, Instant publishedAt, String publishedBy) {
        static ItemBankVersion of(VersionTable.Row row) {
            ItemBank bank = Json.read(row.content(), ItemBank.class);
            return new ItemBankVersion(
                    row.id(), row.version(), row.sha256(), bank, row.publishedAt(), row.publishedBy());
        }
    }

    ItemBanks(JdbcClient jdbc, Trail trail, Clock clock) {
        table = new VersionTable("item_bank", jdbc, trail, clock);
    }

    /** Publishes a file as the next version of its code, and gives its id. The same content again changes nothing. */
    @Transactional
    public UUID publish(UUID studyId, byte[] file, BankFile.About about) {
        ItemBank bank = BankFile.read(file, about).bank();
        JsonNode source = Json.MAPPER
                .createObjectNode()
                .put("file_name", about.fileName())
                .put("content", file);
        return table.publish(studyId, bank.code(), bank, source).id();
    }

    @Override
    public String type() {
        return AdaptiveStep.TYPE;
    }

    @Override
    public String field() {
        return "bank";
    }

    @Override
    public Optional<Release> find(UUID studyId, String code, @Nullable Integer version) {
        return table.find(studyId, code, version).map(ItemBankVersion::of).map(found -> {
            ItemBank bank = found.bank();
            ObjectNode parameters = Json.MAPPER
                    .createObjectNode()
                    .put("bank_version", found.version())
                    .put("bank_sha256", found.sha256());
            parameters.set("bank", Json.MAPPER.valueToTree(bank));
            List<ScoreDefinition> scores = Instruments.latest(type()).orElseThrow().scores().stream()
                    .map(score ->
                            bank.higherIsBetter() && Set.of("t_score", "theta").contains(score.name())
                                    ? new ScoreDefinition(
                                            score.name(), score.label(), score.unit(), false, score.primary(), null)
                                    : score)
                    .toList();
            return new Release(
                    Json.MAPPER.convertValue(bank.name(), LocalisedText.class), parameters, USUAL_SECONDS, scores);
        });
    }

    /** Every version, by code and newest first. */
    List<VersionTable.Row> all(UUID studyId) {
        return table.latestOfEach(studyId).stream()
                .flatMap(latest -> table.newestFirst(studyId, latest.code()).stream())
                .toList();
    }

    ItemBankVersion get(UUID studyId, UUID id) {
        VersionTable.Row row = table.get(id);
        if (!row.studyId().equals(studyId)) {
            throw Refusal.notFound("item bank");
        }
        return ItemBankVersion.of(row);
    }

    /** As it was uploaded. */
    UserFile file(ItemBankVersion version) {
        JsonNode source = table.source(version.id());
        return new UserFile(
                source.path("file_name").asText(),
                Base64.getDecoder().decode(source.path("content").asText()));
    }

    VersionTable table() {
        return table;
    }
}
