package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Names a transpiled survey and everything it was made from. Each hash is the SHA-256 of an RFC 8785 form. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Manifest(
        @Nullable UUID formVersionId,
        String formOid,
        int formVersion,
        String activityType,
        String runtime,
        Profile transpileProfile,
        String transpiler,
        String transpilerHash,
        String surveyjsSourceHash,
        String questionMapHash,
        String timelineSha256,
        Instrumentation instrumentation) {

    /** @param qc the measures that the device takes on each page */
    public record Instrumentation(String submission, List<String> qc) {
        static final Instrumentation STANDARD = new Instrumentation(
                "once_at_end",
                List.of(
                        "rt_ms",
                        "focus_lost_count",
                        "blur_count",
                        "input_edits_count",
                        "device_class",
                        "network_state"));
    }
}
