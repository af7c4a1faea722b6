package org.studyloom.bench;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/** What a run found. A case that was not asked for is left out. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Report(
        boolean quick,
        long seconds,
        Machine machine,
        @Nullable Comparison<?> ingest,
        @Nullable Comparison<?> timers,
        @Nullable Comparison<?> growth,
        @Nullable Footprint footprint) {
    private static final String ROW = "%-8s%10s%10s%8s  %-12s%s%n";

    /** The comparisons as a table, and then everything else that the JSON holds. */
    void print(PrintWriter out) {
        if (ingest != null || timers != null || growth != null) {
            out.printf(ROW, "Case", "Ours", "Baseline", "Ratio", "Unit", "Target");
        }
        row(out, "ingest", ingest);
        row(out, "timers", timers);
        row(out, "growth", growth);
        section(out, "ingest", ingest == null ? null : ingest.details());
        section(out, "timers", timers == null ? null : timers.details());
        section(out, "growth", growth == null ? null : growth.details());
        section(out, "footprint", footprint);
        section(out, "machine", machine);
        out.println("\nThe run took " + seconds + " s" + (quick ? ", at the smaller sizes of --quick." : "."));
    }

    private static void row(PrintWriter out, String name, @Nullable Comparison<?> result) {
        if (result != null) {
            out.printf(
                    ROW,
                    name,
                    Comparison.plain(result.ours()),
                    Comparison.plain(result.baseline()),
                    Comparison.plain(result.ratio()),
                    result.unit(),
                    result.target() + (result.met() ? ": met" : ": MISSED"));
        }
    }

    private static void section(PrintWriter out, String name, @Nullable Object figures) {
        if (figures != null) {
            out.println("\n" + name);
            for (Map.Entry<String, JsonNode> figure :
                    Json.MAPPER.valueToTree(figures).properties()) {
                JsonNode value = figure.getValue();
                out.printf("  %-34s%s%n", words(figure.getKey()), value.isArray() ? "" : text(value));
                if (value.isArray()) {
                    value.forEach(item -> out.println("    " + text(item)));
                }
            }
        }
    }

    private static String text(JsonNode value) {
        if (value.isObject()) {
            return String.join(
                    ", ",
                    value.properties().stream()
                            .map(part -> words(part.getKey()) + " " + text(part.getValue()))
                            .toList());
        }
        return value.isNumber() ? Comparison.plain(value.asDouble()) : value.asText();
    }

    private static String words(String key) {
        return key.replace('_', ' ');
    }
}
