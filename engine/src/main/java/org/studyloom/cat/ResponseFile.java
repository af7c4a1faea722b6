package org.studyloom.cat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.table.Columns;
import org.studyloom.table.Table;

/** Reads respondents' categories: a column for each item, and a row for each respondent. */
final class ResponseFile {
    static final int MAX_MEGABYTES = 20;

    private static final int MAX_ROWS = 20_000;
    private static final int MAX_FINDINGS = 50;

    /** @param categories by item id; an item that has none was skipped */
    record Respondent(int row, Map<String, Integer> categories) {}

    private ResponseFile() {}

    static List<Respondent> read(byte[] file, ItemBank bank) {
        List<String> ids = bank.items().stream().map(Item::id).toList();
        Table table = Table.read(file, new Columns(List.of(), ids, Map.of()), MAX_ROWS);
        List<Finding> faults = new ArrayList<>(table.errors());
        ids.stream()
                .filter(id -> !table.columns().contains(id))
                .forEach(id -> faults.add(
                        new Finding("The file has no column for the item " + id + ".", null, null, null, null, id)));
        List<Respondent> respondents = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Map<String, Integer> categories = new HashMap<>();
            for (Item item : bank.items()) {
                String cell = row.cells().getOrDefault(item.id(), "");
                double category = ItemCells.number(cell);
                if (category >= 0 && category < item.categories() && category % 1 == 0) {
                    categories.put(item.id(), (int) category);
                } else if (!ItemCells.isNothing(cell) && faults.size() < MAX_FINDINGS) {
                    faults.add(Finding.atCell(
                            row.number(),
                            item.id(),
                            "\"%s\" is not a category of this item. Count its options from 0 to %d."
                                    .formatted(cell, item.categories() - 1)));
                }
            }
            respondents.add(new Respondent(row.number(), categories));
        }
        if (!faults.isEmpty()) {
            throw Refusal.invalid(faults.stream().limit(MAX_FINDINGS).toList());
        }
        return respondents;
    }
}
