package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.cat.BankFile;
import org.studyloom.cat.ItemBank;
import org.studyloom.platform.Json;
import org.studyloom.platform.UserFile;
import org.studyloom.studypackage.DesignPart;
import org.studyloom.studypackage.PackageJson;

/** Batteries, and the item banks, tasks and stimuli that they use, in a study package. */
final class InstrumentParts {
    /** Laid out a value to a line, a file is several times the size that was uploaded. */
    private static final int MAX_JSON_MEGABYTES = 5;

    private InstrumentParts() {}

    @Component
    record BatteryPart(Batteries batteries) implements DesignPart {
        @Override
        public Kind kind() {
            return new Kind("battery", "batteries", MAX_JSON_MEGABYTES, Nature.COMPOSED);
        }

        @Override
        public List<Piece> export(UUID studyId) {
            return batteries.table().history(studyId, InstrumentParts.sourceIn(batteries.table()));
        }

        @Override
        public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
            BatteryVersion version = batteries.publish(studyId, file.content());
            return new Published(version.id(), version.sha256());
        }
    }

    @Component
    record CustomTaskPart(CustomTasks tasks) implements DesignPart {
        @Override
        public Kind kind() {
            return new Kind("custom_task", "custom-tasks", MAX_JSON_MEGABYTES, Nature.COMPOSED);
        }

        @Override
        public List<Piece> export(UUID studyId) {
            return tasks.table().history(studyId, InstrumentParts.sourceIn(tasks.table()));
        }

        @Override
        public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
            CustomTaskVersion version = tasks.publish(studyId, file.content());
            return new Published(version.id(), version.sha256());
        }
    }

    @Component
    record ItemBankPart(ItemBanks banks) implements DesignPart {
        /** What a table cannot say of itself. */
        private record BankSettings(
                @Nullable String name,
                @Nullable String source,
                @Nullable Boolean higherIsBetter) {}

        @Override
        public Kind kind() {
            return new Kind("item_bank", "item-banks", BankFile.MAX_MEGABYTES, Nature.SELF_CONTAINED);
        }

        @Override
        public List<Piece> export(UUID studyId) {
            return banks.table().history(studyId, (row, order, earlier) -> {
                ItemBanks.ItemBankVersion version = ItemBanks.ItemBankVersion.of(row);
                ItemBank bank = version.bank();
                // A name in several languages can only have come from the file itself.
                String name = bank.name().size() == 1 ? bank.name().get("en") : null;
                return new Piece(
                        new Published(row.id(), row.sha256()),
                        row.code(),
                        UserFile.extensionOf(banks.file(version).name()),
                        () -> banks.file(version).content(),
                        Json.MAPPER.valueToTree(new BankSettings(name, bank.source(), bank.higherIsBetter())),
                        order,
                        earlier);
            });
        }

        @Override
        public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
            BankSettings given = PackageJson.read(settings, BankSettings.class);
            UUID id = banks.publish(
                    studyId,
                    file.content(),
                    new BankFile.About(file.name(), code, given.name(), given.source(), given.higherIsBetter()));
            return new Published(id, banks.get(studyId, id).sha256());
        }
    }

    @Component
    record StimulusPart(StimulusFiles files, JdbcClient jdbc) implements DesignPart {
        @Override
        public Kind kind() {
            return new Kind("stimulus", "stimuli", 5, Nature.SELF_CONTAINED);
        }

        @Override
        public List<Piece> export(UUID studyId) {
            return jdbc.sql("""
                            select name, sha256, media_type, publication,
                                upload < max(upload) over (partition by name) as earlier
                            from stimulus_file where study_id = ?
                            """)
                    .param(studyId)
                    .query((row, number) -> {
                        Asset asset = new Asset(row.getString("sha256"), row.getString("media_type"), 0);
                        return new Piece(
                                new Published(null, asset.sha256()),
                                row.getString("name"),
                                UserFile.extensionOf(row.getString("name")),
                                () -> files.content(studyId, asset),
                                PackageJson.settings(),
                                row.getLong("publication"),
                                row.getBoolean("earlier"));
                    })
                    .list();
        }

        @Override
        public Published publish(UUID studyId, String code, UserFile file, JsonNode settings) {
            return new Published(
                    null, files.upload(studyId, code, file.content()).sha256());
        }
    }

    private static VersionTable.Packing sourceIn(VersionTable table) {
        return (row, order, earlier) -> new DesignPart.Piece(
                new DesignPart.Published(row.id(), row.sha256()),
                row.code(),
                ".json",
                () -> PackageJson.write(table.source(row.id())),
                PackageJson.settings(),
                order,
                earlier);
    }
}
