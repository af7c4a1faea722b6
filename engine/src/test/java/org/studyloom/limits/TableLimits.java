package org.studyloom.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.command;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.json;
import static org.studyloom.limits.Cases.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.studyloom.cat.BankFile;
import org.studyloom.cat.CatCommand;
import org.studyloom.fuzz.Zips;
import org.studyloom.participant.ParticipantsCommand;
import org.studyloom.platform.Json;
import org.studyloom.platform.Xml;
import org.studyloom.redcap.mapping.DictionaryFile;
import org.studyloom.redcap.mapping.RedcapCommand;
import org.studyloom.table.Columns;
import org.studyloom.table.Table;

/** Tables, and the files that come as tables or as JSON: participants, item banks and REDCap's dictionaries. */
final class TableLimits {
    private static final Columns COLUMNS = new Columns(List.of("code"), List.of(), Map.of());
    private static final String HEADER = "<row><c t='inlineStr'><is><t>code</t></is></c></row>";
    private static final String DICTIONARY =
            "field_name,form_name,field_type,text_validation_type_or_show_slider_number,select_choices_or_calculations\n";

    private TableLimits() {}

    static void add(Cases cases) {
        text(cases);
        workbooks(cases);
        banks(cases);
        redcap(cases);
    }

    private static void text(Cases cases) {
        cases.limit("table: columns", 500, n -> csv("code" + ";x".repeat(n - 1)), "500 columns");
        cases.limit("table: rows above the header", 20, n -> csv("title\n".repeat(n) + "code\nA"), "header row");
        cases.limit("table: length of a row", 1_000_000, n -> csv("code\n" + "x".repeat(n)), "longer than 1000000");
        cases.limit(
                "table: filled cells",
                1_000_000,
                n -> csv("code" + ",x".repeat(499) + ("\n1" + ",1".repeat(499)).repeat(1999)
                        + "\n1".repeat(n - 1_000_000)),
                "filled cells");
        cases.refused("table: 20 MB of separators", () -> csv("code\n" + ",".repeat(20 * MEGABYTE - 5)), "longer than");
        cases.limit("participants: rows", 10_000, n -> participants("code\n" + copies(n, "S#", "\n")), "10000 rows");
        cases.limit(
                "participants: size",
                5 * MEGABYTE,
                n -> participants(("code" + (" ".repeat(50_000) + "\n").repeat(105)).substring(0, n - 2) + "\nA"),
                "5 MB");
        cases.limit("participants: code", 40, n -> participants("code\n" + "S".repeat(n)), "40 characters");
        cases.limit("participants: cell", 254, n -> participants("code,arm\nS," + "a".repeat(n)), "254 characters");
        cases.limit("JSON: depth", 1000, n -> Json.parse(json("[".repeat(n) + "]".repeat(n))), "allowed (1000)");
        cases.limit(
                "JSON: tokens",
                2_000_000,
                n -> Json.parse(json("[" + "[[[[[]]]]],".repeat(199_999) + "0" + ",0".repeat(n - 1_999_993) + "]")),
                "allowed (2000000)");
        cases.limit("XML: depth", 64, n -> Xml.parse(json("<a>".repeat(n) + "</a>".repeat(n))), "64");
        cases.refused(
                "XML: entities",
                () -> Xml.parse(json("<!DOCTYPE a [<!ENTITY b 'b'><!ENTITY c '&b;&b;'>]><a>&c;</a>")),
                "DTD");
    }

    private static void workbooks(Cases cases) {
        cases.limit(
                "workbook: unpacked size",
                40 * MEGABYTE,
                n -> {
                    Map<String, byte[]> parts = parts(1, HEADER, "");
                    parts.put(
                            "picture",
                            new byte
                                    [n
                                            - parts.values().stream()
                                                    .mapToInt(part -> part.length)
                                                    .sum()]);
                    read(parts);
                },
                "40 MB");
        cases.limit("workbook: sheets", 100, n -> read(parts(n, HEADER, "")), "100 sheets");
        cases.limit(
                "workbook: different texts",
                1_000_000,
                n -> read(parts(1, HEADER + "<row><c t='s'><v>999999</v></c></row>", "<si><t>a</t></si>".repeat(n))),
                "different texts");
        cases.accepted(
                "workbook: 20,000 formulas",
                () -> beside(
                        "xl/calcChain.xml", "<calcChain>" + copies(20_000, "<c r='B#' i='1'/>", "") + "</calcChain>"));
        cases.accepted(
                "workbook: a chart with a long label",
                () -> beside(
                        "xl/charts/chart1.xml",
                        "<chartSpace><pt><v>" + "label ".repeat(100) + "</v></pt></chartSpace>"));
        cases.refused(
                "workbook: a column far beyond the last", () -> sheet("<row><c r='ZZZZZZ2'/></row>"), "not a workbook");
        cases.refused(
                "workbook: a row of millions of cells",
                () -> sheet("<row>" + "<c/>".repeat(8_000_000) + "</row>"),
                "not a workbook");
        String missing = "<row><c t='s'><v>2147483647</v></c></row>";
        cases.refused("workbook: a shared text that is not there", () -> sheet(missing), "not a workbook");
        cases.refused("workbook: deep nesting", () -> sheet("<a>".repeat(8_000_000)), "not a workbook");
        cases.refused(
                "workbook: a long number",
                () -> sheet("<row><c><v>1" + "0".repeat(40_000) + "</v></c></row>"),
                "not a workbook");
        cases.refused(
                "workbook: one long text in every cell",
                () -> read(parts(
                        1,
                        HEADER + ("<row>" + "<c t='s'><v>0</v></c>".repeat(400) + "</row>").repeat(100),
                        "<si><t>" + "x".repeat(32_000) + " </t></si>")),
                "40 MB");
        cases.refused(
                "workbook: one part for every sheet",
                () -> {
                    Map<String, byte[]> parts = parts(100, HEADER, "");
                    parts.computeIfPresent(
                            "xl/workbook.xml",
                            (path, xml) -> json(new String(xml, UTF_8).replaceAll("rId\\d+", "rId0")));
                    read(parts);
                },
                "not a workbook");
    }

    private static void banks(Cases cases) {
        cases.limit("bank: items", 450, n -> bank("item_id,model,a,b1\n" + copies(n, "q#,2PL,1,0", "\n")), "450 rows");
        cases.limit(
                "bank: items in JSON",
                450,
                n -> bank("[" + copies(n, "{'id': 'q#', 'parameters': {'a': 1, 'b': 0}}", ",") + "]"),
                "450 items");
        cases.limit(
                "bank: thresholds",
                20,
                n -> bank("[{'id': 'q', 'parameters': {'a': 1, 'b': [" + copies(n, "#", ",") + "]}}]"),
                "20 thresholds");
        cases.faults("bank", 50, n -> bank("item_id,model,a,b1\n" + copies(n, "q#,2PL,1,51", "\n")));
        cases.limit("bank: parameter", 50, n -> bank("item_id,model,a,b1\nq,2PL,1," + n), "-50 to 50");
        cases.limit("bank: id", 100, n -> bank("item_id,model,a,b1\n" + "q".repeat(n) + ",2PL,1,0"), "100 characters");
        cases.limit(
                "bank: text",
                1000,
                n -> bank("item_id,model,a,b1,options,text\nq,2PL,1,0,A|B," + "x".repeat(n)),
                "1000 characters");
        cases.limit(
                "bank: lookup rows",
                2000,
                n -> bank("{'items': [{'id': 'q', 'parameters': {'a': 1, 'b': 0}}], 'theta_to_tscore_lookup': ["
                        + copies(n, "[#e-3, 50]", ",") + "]}"),
                "2 to 2000");
        // A repeated header counts as a row, and costs no replay.
        cases.limit(
                "responses: rows",
                20_000,
                n -> command(
                        new CatCommand(),
                        "replay",
                        "--bank",
                        json("item_id,model,a,b1\nq,2PL,1,0"),
                        "--responses",
                        json("q" + "\nq".repeat(n))),
                "20000 rows");
        cases.accepted(
                "bank: unknown keys beside many items",
                () -> bank("{" + copies(50_000, "'k#': 0", ",") + ", 'items': ["
                        + copies(450, "{'id': 'q#', 'parameters': {'a': 1, 'b': 0}}", ",") + "]}"));
    }

    private static void redcap(Cases cases) {
        cases.limit(
                "dictionary: fields", 30_000, n -> dictionary(DICTIONARY + copies(n, "f#,a,text", "\n")), "30000 rows");
        cases.limit(
                "dictionary: fields in JSON",
                30_000,
                n -> dictionary(
                        "[" + copies(n, "{'field_name': 'f#', 'form_name': 'a', 'field_type': 'text'}", ",") + "]"),
                "30000 fields");
        cases.limit(
                "dictionary: choices",
                100_000,
                n -> dictionary(DICTIONARY + "a,a,checkbox,," + copies(n, "#", "|")),
                "100000 choices");
        cases.faults("dictionary", 100, n -> dictionary(DICTIONARY + "f,a,text" + "\nf,a,text".repeat(n)));
        String clash = DICTIONARY + "a,a,checkbox,,1|2\na___1,a,text";
        cases.refused("dictionary: a field named as a box", () -> dictionary(clash), "of this name");
        cases.limit("dictionary: name", 100, n -> dictionary(DICTIONARY + "f".repeat(n) + ",a,text"), "100 characters");
        cases.refused(
                "dictionary: 20 MB of empty objects",
                () -> dictionary("[" + "{},".repeat(6_900_000) + "{}]"),
                "allowed (2000000)");
        cases.limit(
                "mapping: fields",
                2000,
                n -> command(
                        new RedcapCommand(),
                        "check",
                        "--dictionary",
                        json(DICTIONARY + "id,a,text\n" + copies(n, "f#,a,text", "\n")),
                        "--mapping",
                        json("[" + copies(n, "{'source_type': 'score', 'source_path': 'x', 'redcap_field': 'f#'}", ",")
                                + "]"),
                        "--values",
                        json("{'participant': 'A', 'timezone': 'UTC'}")),
                "2000 fields");
    }

    private static void csv(String text) {
        Table.read(within(20, json(text)), COLUMNS, 30_000);
    }

    private static void participants(String text) {
        command(new ParticipantsCommand(), "check", json(text));
    }

    private static void bank(String text) {
        BankFile.read(within(2, json(text)), BankFile.About.file("bank"));
    }

    private static void dictionary(String text) {
        DictionaryFile.read(within(20, json(text)));
    }

    private static void sheet(String rows) {
        read(parts(1, HEADER + rows, ""));
    }

    /** A sound sheet, and a part that a spreadsheet writes beside it. */
    private static void beside(String path, String xml) {
        Map<String, byte[]> parts = parts(1, HEADER, "");
        parts.put(path, json(xml));
        read(parts);
    }

    /** A small file that takes as much memory as a workbook may. */
    static byte[] workbookOfMostTexts() {
        return Zips.zip(parts(
                1,
                HEADER + "<row><c t='s'><v>999999</v></c></row>",
                "<si><t>abcdefghijklmnopqrstu</t></si>".repeat(1_000_000)));
    }

    private static void read(Map<String, byte[]> parts) {
        Table.read(within(5, Zips.zip(parts)), COLUMNS, 10_000);
    }

    /** The least that makes a workbook. Each sheet has the same rows. */
    private static Map<String, byte[]> parts(int sheets, String rows, String sharedTexts) {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        String relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, byte[]> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                json("<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/texts.xml' ContentType='" + type + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>"));
        parts.put(
                "xl/workbook.xml",
                json("<workbook xmlns:r='" + relationships + "'><sheets>"
                        + copies(sheets, "<sheet name='S#' sheetId='#' r:id='rId#'/>", "") + "</sheets></workbook>"));
        parts.put(
                "xl/_rels/workbook.xml.rels",
                json("<Relationships>"
                        + copies(
                                sheets,
                                "<Relationship Id='rId#' Type='" + relationships + "/worksheet' Target='sheet#.xml'/>",
                                "")
                        + "</Relationships>"));
        parts.put("xl/styles.xml", json("<styleSheet/>"));
        parts.put("xl/texts.xml", json("<sst>" + sharedTexts + "</sst>"));
        for (int sheet = 0; sheet < sheets; sheet++) {
            parts.put("xl/sheet" + sheet + ".xml", json("<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
        }
        return parts;
    }
}
