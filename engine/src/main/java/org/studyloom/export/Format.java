package org.studyloom.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/** The ways in which a table can be written. */
enum Format {
    CSV(new Downloads.FileType("CSV", "text/csv;charset=UTF-8", ".csv")),
    /** The CSV and its codebook. */
    ZIP(new Downloads.FileType("CSV with a codebook", "application/zip", ".zip")),
    CODEBOOK(new Downloads.FileType("a codebook only", "text/csv;charset=UTF-8", "-codebook.csv")),
    JSON(new Downloads.FileType("JSON", "application/json", ".json"));

    private static final ObjectWriter CELLS =
            Json.MAPPER.writer().without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);

    final Downloads.FileType type;

    Format(Downloads.FileType type) {
        this.type = type;
    }

    /** Nothing is closed after a failure, so a file that was cut short lacks its proper ending. */
    void write(String name, Dataset<?> table, boolean decimalComma, OutputStream out) throws IOException {
        switch (this) {
            case CSV -> CsvSheet.write(table, decimalComma, out);
            case CODEBOOK -> CsvSheet.write(table.codebookTable(), decimalComma, out);
            case JSON -> json(name, table, out);
            case ZIP -> {
                ZipOutputStream zip = new ZipOutputStream(out);
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(name + ".csv"));
                CsvSheet.write(table, decimalComma, zip);
                zip.putNextEntry(new ZipEntry("codebook.csv"));
                CsvSheet.write(table.codebookTable(), decimalComma, zip);
                zip.close();
            }
        }
    }

    private static <T> void json(String name, Dataset<T> table, OutputStream out) throws IOException {
        JsonGenerator json = Json.MAPPER.createGenerator(out);
        json.writeStartObject();
        json.writeStringField("table", name);
        json.writeObjectField("codebook", table.codebook());
        json.writeArrayFieldStart("rows");
        table.rows().accept(subject -> {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            table.columns()
                    .forEach(column ->
                            row.put(column.term().name(), column.cell().apply(subject)));
            try {
                CELLS.writeValue(json, row);
                json.writeRaw('\n');
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        json.writeEndArray();
        json.writeEndObject();
        json.flush();
    }
}
