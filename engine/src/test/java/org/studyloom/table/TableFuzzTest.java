package org.studyloom.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.fuzz.XmlMutations;
import org.studyloom.fuzz.Zips;
import org.studyloom.platform.Finding;

class TableFuzzTest {
    private static final Columns COLUMNS = new Columns(List.of("code"), List.of("site", "born"), Map.of("id", "code"));
    private static final String CSV = """
            Enrolment list,,
            code,site,born
            007,"Montréal, Nord",1961-03-14
            S-2,BER,14/03/1961
            S-3,,3 March 1961 10:00
            """;
    private static final List<String> WORDS =
            List.of("code", "ID", "site", ",", ";", "31", "12", "/", "-", "mars", "T00:00Z", "45000", "'0");

    @Test
    void delimitedText() throws Exception {
        TextMutations mutations = new TextMutations(WORDS);
        Fuzz.run(
                "csv",
                600,
                random -> TextMutations.saved(mutations.table(CSV, random), random),
                TableFuzzTest::read,
                TableFuzzTest::use);
    }

    @Test
    void workbooks() throws Exception {
        byte[] workbook = workbook();
        Map<String, XmlMutations> parts = new TreeMap<>();
        List<String> words = List.of(
                "s", "b", "e", "d", "str", "inlineStr", "XFD", "ZZZZZZZ", "A", "hidden", "yyyy", "000", "[", "14");
        Zips.unzip(workbook).forEach((path, xml) -> {
            if (!path.startsWith("docProps")) {
                parts.put(path, new XmlMutations(List.of(new String(xml, UTF_8)), words));
            }
        });
        Fuzz.run(
                "xlsx",
                150,
                random -> {
                    String path = random.nextBoolean()
                            ? "xl/worksheets/sheet1.xml"
                            : Fuzz.pick(random, List.copyOf(parts.keySet()));
                    byte[] file = Zips.with(
                            workbook,
                            path,
                            Objects.requireNonNull(parts.get(path)).file(random));
                    return random.nextInt(5) == 0 ? TextMutations.damaged(file, random) : file;
                },
                TableFuzzTest::read,
                TableFuzzTest::use);
    }

    private static Table read(byte[] file) {
        return Table.read(file, COLUMNS, 10);
    }

    private static void use(Table table, Random random) throws IOException {
        List<Finding> errors = new ArrayList<>(table.errors());
        Dates dates = new Dates(
                table.rows().stream()
                        .flatMap(row -> Stream.ofNullable(row.get("born")))
                        .toList(),
                random.nextBoolean() ? null : DateOrder.MONTH_FIRST);
        for (Table.Row row : table.rows()) {
            int before = errors.size();
            boolean settled = dates.read(row, "born", errors) != null || errors.size() > before;
            assertThat(settled).as("a date is read or refused").isEqualTo(row.get("born") != null);
            assertThat(row.cells().values()).as("what a database cannot hold").noneMatch(cell -> cell.contains("\0"));
        }
        Fuzz.assertClear(errors);

        StringBuilder csv = new StringBuilder("code,site,born\n");
        for (Table.Row row : table.rows()) {
            CSVFormat.RFC4180.printRecord(csv, row.get("code"), row.get("site"), row.get("born"));
        }
        assertThat(cells(read(csv.toString().getBytes(UTF_8)))).isEqualTo(cells(table));
    }

    private static List<Map<String, String>> cells(Table table) {
        return table.rows().stream()
                .map(Table.Row::cells)
                .filter(cells -> !cells.isEmpty())
                .toList();
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (var workbook = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("People");
            sheet.value(0, 0, "code");
            sheet.value(0, 1, "site");
            sheet.value(0, 2, "born");
            sheet.value(1, 0, 7);
            sheet.style(1, 0).format("000").set();
            sheet.value(1, 1, true);
            sheet.value(1, 2, LocalDate.of(1961, 3, 14));
            sheet.style(1, 2).format("dd/mm/yyyy").set();
            sheet.inlineString(2, 0, "S-2");
            sheet.formula(2, 1, "B2");
            workbook.newWorksheet("Notes").value(0, 0, "None");
        }
        return file.toByteArray();
    }
}
