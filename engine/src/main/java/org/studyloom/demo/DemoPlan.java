package org.studyloom.demo;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.Role;
import org.studyloom.cat.BankFile;
import org.studyloom.embedded.Installation;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Json;
import org.studyloom.study.SiteForm;
import org.studyloom.study.StudyForm;

/** The content of {@code ops/demo/study.json}. Surveys (by code), batteries, schedule and participants are files beside it. */
record DemoPlan(
        StudyForm study,
        List<SiteForm> sites,
        List<Member> staff,
        List<BankFile.About> itemBanks,
        Map<String, String> surveys,
        List<String> batteries,
        String schedule,
        String participants,
        History history) {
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
        return Json.read(new String(file("study.json"), StandardCharsets.UTF_8), DemoPlan.class);
    }

    static byte[] file(String name) {
        return CommandOutput.read(Installation.current().demoStudy().resolve(name), MAX_FILE_MEGABYTES);
    }
}
