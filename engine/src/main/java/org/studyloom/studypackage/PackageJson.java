package org.studyloom.studypackage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** JSON as a package holds it: one value a line, so that git shows a change as the lines that changed. */
public final class PackageJson {
    private static final DefaultIndenter LINES = new DefaultIndenter("  ", "\n");
    private static final ObjectWriter WRITER =
            Json.MAPPER.writer(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")
                            .withObjectEmptySeparator(""))
                    .withObjectIndenter(LINES)
                    .withArrayIndenter(LINES));

    private PackageJson() {}

    public static ObjectNode settings() {
        return Json.MAPPER.createObjectNode();
    }

    public static byte[] write(Object value) {
        try {
            return (WRITER.writeValueAsString(value) + "\n").getBytes(StandardCharsets.UTF_8);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses what does not have the type's shape, naming the place. */
    public static <T> T read(JsonNode document, Class<T> type) {
        if (!document.isObject()) {
            throw Refusal.invalid("Expected a JSON object.");
        }
        try {
            return Json.MAPPER.treeToValue(document, type);
        } catch (JsonProcessingException failure) {
            throw Refusal.invalid(List.of(Json.explain(failure)));
        }
    }
}
