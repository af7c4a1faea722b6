package org.studyloom.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;

class TableTest {
    private static final Columns COLUMNS = new Columns(List.of("code"), List.of("site_name"), Map.of("id", "code"));
    private static final Map<String, String> ROW = Map.of("code", "007", "site_name", "Montréal");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "code,site_name\n007,Montréal",
                "\uFEFFcode;site_name\r\n007;Montréal\r\n",
                "code\tsite_name\r007\tMontréal\r",
                " Site Name , ID ,,\n Montréal\u00A0, \"007\" ,,\n",
                "sep=;\nList of participants, March;\n;\nCODE;Site-name\n\n=\"007\";Montréal\n;\n",
                "code,site_name\n'007,Montréal\ncode,site_name\n"
            })
    void readsTheSameRowHoweverItWasSaved(String text) {
        assertThat(read(text).rows()).extracting(Table.Row::cells).containsExactly(ROW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void readsOtherEncodings(String charset) {
        byte[] file = "code,site_name\n007,Montréal".getBytes(Charset.forName(charset));

        Table table = Table.read(file, COLUMNS, 10);

        assertThat(table.rows().get(0).cells()).isEqualTo(ROW);
        assertThat(table.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @Test
    void numbersRowsAsASpreadsheetDoesAndNamesWhatDoesNotFit() {
        Table table = read("Title\n\ncode,notes\nA,\"two\nlines\"\n\nB,one,too many\nC,\nTotal: 3");

        assertThat(table.rows()).extracting(Table.Row::number).containsExactly(4, 7);
        assertThat(table.errors()).extracting(Finding::row).containsExactly(6, 8);
        assertThat(table.warnings()).extracting(Finding::column).containsExactly("notes");
    }

    @Test
    void refusesWhatIsNoTableOfThisKind() {
        assertThatThrownBy(() -> read(" \n")).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("name\nA")).hasMessageContaining("column code");
        assertThatThrownBy(() -> read("code,id\nA,B")).hasMessageContaining("Two columns");
        assertThatThrownBy(() -> read("code\n\"A\nB")).hasMessageContaining("quotation mark");
        assertThatThrownBy(() -> read("code\n" + "A\n".repeat(11))).hasMessageContaining("more than 10 rows");
        assertThatThrownBy(() -> read("PK\3\4 cut short")).hasMessageContaining("not a workbook");
        assertThatThrownBy(() -> read("binary\0\0\0")).hasMessageContaining("not a table");
    }

    @Test
    void readsTheSheetThatHasTheHeaderAsExcelShowsIt() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (var workbook = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "See the next sheet");
            Worksheet sheet = workbook.newWorksheet("People");
            sheet.value(1, 1, "Code");
            sheet.value(1, 2, "Site name");
            sheet.value(3, 1, 7);
            sheet.style(3, 1).format("000").set();
            sheet.value(3, 2, LocalDate.of(2027, 3, 4));
            sheet.style(3, 2).format("dd/mm/yyyy").set();
        }

        assertThat(Table.read(file.toByteArray(), COLUMNS, 10).rows())
                .containsExactly(new Table.Row(4, Map.of("code", "007", "site_name", "2027-03-04")));
    }

    @Test
    void formattingFarToTheRightOfAWorkbookIsIgnored() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (var workbook = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("People");
            sheet.value(0, 0, "Code");
            sheet.value(1, 0, "A");
            sheet.style(1, 16_383).bold().set();
            workbook.newWorksheet("Older").value(0, 0, "Code");
        }

        assertThat(Table.read(file.toByteArray(), COLUMNS, 10).rows())
                .containsExactly(new Table.Row(2, Map.of("code", "A")));
    }

    @Test
    void refusesAWorkbookThatUnpacksBeyondTheLimit() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[41 * 1024 * 1024]);
        }

        assertThatThrownBy(() -> Table.read(file.toByteArray(), COLUMNS, 10)).hasMessageContaining("40 MB");
    }

    @Test
    void aHeaderRepeatedInAnotherSpellingIsNoRow() {
        assertThat(read("ID,site_name\nA,x\nCode,Site name\ncode,y").rows())
                .map(row -> row.get("site_name"))
                .containsExactly("x", "y");
    }

    @Test
    void aCellFullOfAnotherSeparatorIsOneCell() {
        String choices = "1, Yes | ".repeat(600).strip();

        assertThat(read("code;site_name\n007;" + choices).rows().get(0).get("site_name"))
                .isEqualTo(choices);
    }

    @Test
    void aSheetThatIsTooWideDoesNotSpoilTheOneThatFits() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (var workbook = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            workbook.newWorksheet("Raw data").value(0, 600, "last");
            Worksheet sheet = workbook.newWorksheet("People");
            sheet.value(0, 0, "Code");
            sheet.value(1, 0, "A");
        }

        assertThat(Table.read(file.toByteArray(), COLUMNS, 10).rows())
                .containsExactly(new Table.Row(2, Map.of("code", "A")));
    }

    private static Table read(String text) {
        return Table.read(text.getBytes(StandardCharsets.UTF_8), COLUMNS, 10);
    }
}
