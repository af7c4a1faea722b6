package org.studyloom.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.json;

import java.util.function.Supplier;
import org.studyloom.limits.Cases;

/** The limits on reading a device's batch of events. */
public final class UploadLimits {
    private static final String EVENT = "{'index': #, 'type': 'trial', 'at': '2027-01-04T09:00:00Z', 'data': %s}";

    private UploadLimits() {}

    public static void add(Cases cases) {
        cases.limit("upload: events", 5000, n -> parse(n, () -> "{}"), "5000 events");
        cases.accepted("upload: one long text", () -> parse(1, () -> "'" + "x".repeat(25 * MEGABYTE - 200) + "'"));
        cases.accepted("upload: millions of tiny values", () -> parse(1, () -> "[" + "{},".repeat(8_000_000) + "{}]"));
        cases.refused("upload: deep nesting", () -> parse(1, () -> "[".repeat(MEGABYTE)), "nesting depth");
    }

    /** The data is made apart, so that only the body is in memory while it is read. */
    private static void parse(int events, Supplier<String> data) {
        byte[] body = json("{'events': [" + Cases.copies(events, EVENT.formatted(data.get()), ",") + "]}");
        assertThat(EventBatch.parse(body).events()).hasSize(events);
    }
}
