package org.studyloom.redcap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.studyloom.delivery.Delivery;
import org.studyloom.delivery.Destination;
import org.studyloom.delivery.Receipt;
import org.studyloom.platform.Json;
import org.studyloom.redcap.RowComposer.Row;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.MappedRecord;

/** Sends a batch of pushes to one project, in as few imports as it can. */
@Component
class RedcapDestination implements Destination {
    static final String KIND = "redcap";
    private static final int BATCH = 100;

    private final ConnectionRows connections;
    private final MappingRows mappings;
    private final RowComposer composer;
    private final Placements placements;

    RedcapDestination(ConnectionRows connections, MappingRows mappings, RowComposer composer, Placements placements) {
        this.connections = connections;
        this.mappings = mappings;
        this.composer = composer;
        this.placements = placements;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String name() {
        return "REDCap";
    }

    @Override
    public int batchSize() {
        return BATCH;
    }

    @Override
    public Map<UUID, Receipt> send(UUID targetId, List<Delivery> batch) {
        Connection connection = connections.find(targetId).orElse(null);
        if (connection == null) {
            return Receipt.skipped("The site was disconnected from REDCap.").forAll(batch);
        }
        Map<UUID, Receipt> receipts = new HashMap<>();
        Map<UUID, Row> rows = new LinkedHashMap<>();
        try {
            RedcapApi api = connections.api(connection);
            RowComposer.Target target = read(api, connection, batch);
            for (Delivery delivery : batch) {
                RowComposer.Composed composed = composer.compose(delivery, target);
                if (composed instanceof Row row) {
                    rows.put(delivery.id(), row);
                } else if (composed instanceof RowComposer.NotSent notSent) {
                    receipts.put(delivery.id(), notSent.receipt());
                }
            }
            String idField = target.dictionary().idField();
            for (Map<UUID, Row> round : rounds(rows, idField)) {
                store(api, idField, round, receipts);
            }
        } catch (RedcapFault fault) {
            batch.forEach(delivery -> receipts.putIfAbsent(delivery.id(), fault.receipt()));
        }
        rows.forEach(
                (id, row) -> receipts.computeIfPresent(id, (key, receipt) -> receipt.showing(Json.write(row.cells()))));
        return receipts;
    }

    /** The structure is read for each batch, since staff may change it in REDCap at any time. */
    private RowComposer.Target read(RedcapApi api, Connection connection, List<Delivery> batch) {
        Project project = api.project();
        Dictionary dictionary = project.dictionary();
        // REDCap lists a form's instances only if one of its fields is asked for.
        List<String> repeating = mappings.in(connection.studyId()).stream()
                .map(StoredMapping::mapping)
                .filter(mapping -> mapping.repeat() != null)
                .flatMap(mapping -> mapping.columns(dictionary).stream())
                .flatMap(column -> dictionary.owner(column).stream())
                .map(field -> field.form() + "_complete")
                .toList();
        List<String> codes = batch.stream()
                .map(delivery -> String.valueOf(delivery.participantCode()))
                .toList();
        return new RowComposer.Target(
                connection, project, dictionary, new Existing(dictionary, api.export(dictionary, codes, repeating)));
    }

    /** One import may name a row only once, so a second push to the same row waits for the next. */
    private static List<Map<UUID, Row>> rounds(Map<UUID, Row> rows, String idField) {
        List<Map<UUID, Row>> rounds = new ArrayList<>();
        Map<String, Integer> times = new HashMap<>();
        rows.forEach((id, row) -> {
            String key =
                    Json.write(Stream.of(idField, MappedRecord.EVENT, MappedRecord.INSTRUMENT, MappedRecord.INSTANCE)
                            .map(column -> row.cells().getOrDefault(column, ""))
                            .toList());
            int round = times.merge(key, 1, Integer::sum) - 1;
            if (round == rounds.size()) {
                rounds.add(new LinkedHashMap<>());
            }
            rounds.get(round).put(id, row);
        });
        return rounds;
    }

    /** One bad value fails the whole import. The rows that REDCap names go again one by one, and the rest together. */
    private void store(RedcapApi api, String idField, Map<UUID, Row> rows, Map<UUID, Receipt> receipts) {
        if (rows.isEmpty()) {
            return;
        }
        try {
            api.store(idField, rows.values().stream().map(Row::cells).toList());
        } catch (RedcapFault fault) {
            if (fault.byRecord().isEmpty()) {
                throw fault;
            }
            if (rows.size() == 1) {
                String why = String.join(" ", fault.byRecord().values()).strip();
                rows.keySet().forEach(id -> receipts.put(id, why.isEmpty() ? fault.receipt() : Receipt.refused(why)));
                return;
            }
            Map<UUID, Row> unnamed = new LinkedHashMap<>(rows);
            unnamed.values().removeIf(row -> names(fault, row.cells().getOrDefault(idField, "")));
            if (unnamed.size() == rows.size()) {
                unnamed.clear();
            }
            store(api, idField, unnamed, receipts);
            rows.forEach((id, row) -> {
                if (!unnamed.containsKey(id)) {
                    store(api, idField, Map.of(id, row), receipts);
                }
            });
            return;
        }
        rows.forEach((id, row) -> {
            placements.confirm(row.stored());
            receipts.put(id, Receipt.sent());
        });
    }

    /** In a longitudinal project, the id is followed by the event in brackets. */
    private static boolean names(RedcapFault fault, String code) {
        return fault.byRecord().keySet().stream()
                .anyMatch(named -> named.equals(code) || named.startsWith(code + " ("));
    }
}
