package org.studyloom.demo;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.Role;
import org.studyloom.embedded.Installation;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Json;

/** The content of {@code ops/demo/people.json}. The rest of that folder is the demo study's package. */
record DemoPlan(List<Member> staff, String participants, History history) {
    private static final int MAX_FILE_MEGABYTES = 10;

    /** @param site a site's code, or null for the whole study */
    record Member(
            String username,
            String name,
            Role role,
            @Nullable String site) {}

    /** Participants who were enrolled some days ago, and those of them who have done their first visit. */
    record History(int days, String participants, List<Baseline> baselines) {}

    record Baseline(String participant, int correct, int wrong) {}

    static DemoPlan read() {
        return Json.read(new String(file("people.json"), StandardCharsets.UTF_8), DemoPlan.class);
    }

    static byte[] file(String name) {
        return CommandOutput.read(Installation.current().demoStudy().resolve(name), MAX_FILE_MEGABYTES);
    }
}
