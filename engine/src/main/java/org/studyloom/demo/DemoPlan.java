package org.studyloom.demo;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.Role;
import org.studyloom.embedded.Installation;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Json;

/**
 * The content of {@code ops/demo/people.json}. The rest of that folder is the demo study's package.
 *
 * @param participants a file with the code in its first column
 * @param newcomers how many of its first rows are enrolled as the demo starts
 * @param days over which the others were enrolled
 * @param diligence by site, the share of windows that get done
 * @param absent the codes of those who do nothing, so that a visit is overdue
 * @param createsNoRecords the sites whose pushes may not create a REDCap record, so that one fails
 */
record DemoPlan(
        List<Member> staff,
        String participants,
        int newcomers,
        int days,
        Map<String, Double> diligence,
        List<String> absent,
        List<String> createsNoRecords) {
    private static final int MAX_FILE_MEGABYTES = 10;

    /** @param site a site's code, or null for the whole study */
    record Member(
            String username,
            String name,
            Role role,
            @Nullable String site) {}

    static DemoPlan read() {
        return Json.read(new String(file("people.json"), StandardCharsets.UTF_8), DemoPlan.class);
    }

    static byte[] file(String name) {
        return CommandOutput.read(Installation.current().demoStudy().resolve(name), MAX_FILE_MEGABYTES);
    }
}
