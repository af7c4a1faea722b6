package org.studyloom.studypackage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.fuzz.Zips.unzip;
import static org.studyloom.fuzz.Zips.with;
import static org.studyloom.fuzz.Zips.zip;
import static org.studyloom.studypackage.ArchiveLimits.claimingSize;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.platform.Json;
import org.studyloom.release.ChangeSize;
import org.studyloom.release.Releases;
import org.studyloom.study.Studies;
import org.studyloom.study.StudyForm;

class StudyPackageTest extends RunningStudyTest {
    private static final String PACKAGE = "/api/studies/{id}/package";
    private static final String SURVEY = "{'elements': [{'type': 'boolean', 'name': 'slept', 'title': '%s'}]}";

    @Autowired
    private Studies studies;

    @Autowired
    private Releases releases;

    @Test
    void anExportImportsWithTheSameHashesAndExportsTheSameFiles() throws Exception {
        designWithHistory();
        Map<String, byte[]> exported = unzip(export(admin(), study.id()));
        UUID target = emptyStudy();
        Caller owner = adminOf(target);

        JsonNode tried = Caller.json(owner.post(PACKAGE + "/check", zip(exported), target));
        assertThat(hashes(target)).isEmpty();
        assertThat(studies.sites(target)).isEmpty();
        JsonNode imported = Caller.json(owner.post(PACKAGE, zip(exported), target));

        assertThat(imported).isEqualTo(tried);
        assertThat(imported.path("files").findValuesAsText("same_hash")).doesNotContain("false");
        assertThat(hashes(target)).hasSize(15).isEqualTo(hashes(study.id()));
        assertThat(studies.get(target).arms()).containsExactly("control", "treatment");
        assertThat(exported)
                .containsKeys(
                        "schedule.bpmn",
                        "batteries/full.json",
                        "earlier/surveys/sleep.2.json",
                        "stimuli/caf_.png",
                        "messages/reminder.fr.json");
        Map<String, byte[]> again = unzip(export(owner, target));
        assertThat(manifest(again).path("contents"))
                .isEqualTo(manifest(exported).path("contents"));
        assertThat(manifest(again).findValuesAsText("deprecated")).containsExactly("Too few visits");
        assertThat(manifest(again).findValuesAsText("notes")).containsExactly("As approved");
        again.put(Manifest.FILE, exported.get(Manifest.FILE));
        assertThat(again).containsExactlyEntriesOf(exported);
    }

    @Test
    void importingAgainPublishesOnlyWhatWasEditedAndWhatUsesIt() throws Exception {
        designWithHistory();
        Map<String, byte[]> files = unzip(export(admin(), study.id()));
        assertThat(published(admin().post(PACKAGE, zip(files), study.id()))).isEmpty();

        files.put(
                "item-banks/tiredness.csv",
                new String(files.get("item-banks/tiredness.csv"), UTF_8)
                        .stripTrailing()
                        .replaceFirst("\\R[^\\r\\n]*$", "")
                        .getBytes(UTF_8));
        // As Windows packs a folder.
        Map<String, byte[]> nested = new LinkedHashMap<>();
        files.forEach((path, content) -> nested.put("my study\\" + path.replace('/', '\\'), content));

        // The schedule was a version of its decision behind, and catches up as at any publishing.
        assertThat(published(admin().post(PACKAGE, zip(nested), study.id())))
                .containsExactly("tiredness", "full", "schedule");
    }

    @Test
    void aFaultInTheLastFileLeavesNothing() throws Exception {
        publish(TWO_VISITS);
        Map<String, byte[]> files = unzip(export(admin(), study.id()));
        files.put("schedule.json", json(TWO_VISITS.replace("core", "other")));
        UUID target = emptyStudy();

        adminOf(target)
                .post(PACKAGE, zip(files), target)
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("errors[0].path").value("schedule.json"))
                .andExpect(jsonPath("errors[0].message").value(containsString("no published battery \"other\"")));

        assertThat(hashes(target)).isEmpty();
        assertThat(studies.sites(target)).isEmpty();
    }

    @Test
    void aDesignerImportsTheDesignAndNotTheSettings() throws Exception {
        publish(TWO_VISITS);
        UUID target = emptyStudy();

        staff.signIn(staff.account(Role.STUDY_DESIGNER, target, null))
                .post(PACKAGE, export(admin(), study.id()), target)
                .andExpect(jsonPath("warnings[0].message").value(containsString("New site: Berlin")));

        assertThat(hashes(target)).hasSize(2);
        assertThat(studies.sites(target)).isEmpty();
    }

    @Test
    void aFileWhoseEncodingHadToBeAssumedIsNamed() throws Exception {
        byte[] battery = "{\"code\": \"core\", \"name\": \"Память\", \"steps\": [{\"type\": \"dsst\"}]}"
                .getBytes(Charset.forName("windows-1251"));

        admin().post(PACKAGE + "/check", with(export(admin(), study.id()), "batteries/core.json", battery), study.id())
                .andExpect(jsonPath("warnings[0].path").value("batteries/core.json"))
                .andExpect(jsonPath("warnings[0].message").value(containsString("save it as UTF-8")));
    }

    @Test
    void badArchivesAreRefusedInWords() throws Exception {
        byte[] good = export(admin(), study.id());
        byte[] flipped = good.clone();
        flipped[60] ^= 0x55;
        String listing = "{'format': 1, 'study': {}, 'contents': [{'kind': '%s', 'file': '%s'}]}";

        refused(Arrays.copyOf(good, good.length - 30), "damaged or cut short");
        refused(flipped, "damaged or cut short");
        refused(new byte[0], "is a ZIP archive");
        refused(json(TWO_VISITS), "is a ZIP archive");
        refused(zip(Map.of("notes.txt", new byte[1])), "has no study.json");
        for (String path : List.of("../x", "a/../../x", "/tmp/x", "C:\\x", "..\\x")) {
            refused(with(good, path, new byte[1]), "leads out of it");
        }
        refused(
                with(good, Manifest.FILE, json(listing.formatted("battery", "../core.json"))),
                "leads out of the package");
        refused(with(good, Manifest.FILE, json(listing.formatted("battery", "gone.json"))), "not in the archive");
        refused(with(good, Manifest.FILE, json(listing.formatted("macro", "x"))), "Use one of");
        refused(with(good, Manifest.FILE, json("{'format': 2}")), "newer Studyloom");
        refused(with(good, "batteries/core.json", new byte[6 << 20]), "limit of 5 MB");
        refused(claimingSize(good, 1 << 30), "unpacks to more than 200 MB");
        refused(claimingSize(good, 10), "damaged or cut short");
    }

    /** Each battery is pinned to a version that is not the latest, and the survey's first version was never released. */
    private void designWithHistory() throws Exception {
        survey("Draft", false);
        survey("Did you sleep?", true);
        post(
                "stimuli?name=café.png",
                new byte[] {(byte) 0x89, 'P', 'N', 'G', 13, 10, 26, 10, 0, 0, 0, 13, 'I', 'H', 'D', 'R'});
        post("custom-tasks", json("""
                {'code': 'pictures', 'name': 'Pictures', 'instructions': 'Look.', 'timeline': [
                  {'type': 'image-button-response', 'stimulus': 'café.png', 'choices': ['Yes', 'No'], 'correct': 0}]}
                """));
        post(
                "item-banks?file_name=tiredness.csv&name=Tired",
                Files.readAllBytes(Path.of("../ops/demo/tiredness.bank.csv")));
        post("batteries", json("{'code': 'full', 'name': 'First', 'steps': [{'type': 'survey', 'survey': 'sleep'}]}"));
        post("batteries", json("""
                {'code': 'full', 'name': 'Full', 'steps': [{'type': 'survey', 'survey': 'sleep'},
                  {'type': 'custom', 'task': 'pictures'}, {'type': 'cat', 'bank': 'tiredness'}]}
                """));
        survey("Did you sleep well?", true);
        post("norms?name=Synthetic", "instrument,score,mean,sd\ndsst,correct,45,10\n".getBytes(UTF_8));
        UUID first = publish(TWO_VISITS).id();
        releases.note(first, ChangeSize.MAJOR, "As approved");
        releases.deprecate(first, "Too few visits");
        String dmn = Files.readString(Path.of("../processes/starters/score-follow-up.dmn"));
        post("decisions?file_name=follow.dmn", dmn.getBytes(UTF_8));
        post("schedules", Files.readAllBytes(Path.of("../processes/starters/score-follow-up.bpmn")));
        post("decisions?file_name=follow.dmn", dmn.replace(" 25", " 30").getBytes(UTF_8));
        post(
                "consent-forms",
                Map.of(
                        "title",
                        Map.of("en", "Consent"),
                        "privacy_notice",
                        Map.of("en", "Private"),
                        "text",
                        Map.of("en", "Agree"),
                        "required",
                        true));
        Caller.json(admin().put(
                        "/api/studies/{id}/message-templates/reminder/fr",
                        Map.of("subject", "Rappel", "body", "Voici {link}", "short_text", "Rappel"),
                        study.id()));
    }

    private void survey(String title, boolean released) throws Exception {
        JsonNode saved =
                post("surveys", Map.of("code", "sleep", "surveyjs_schema", Json.parse(json(SURVEY.formatted(title)))));
        if (released) {
            Caller.json(admin().post(
                            "/api/forms/{id}/transpile/jspsych/release",
                            Map.of("profile", "jspsych_v2", "auto_map", true),
                            saved.path("form_version_id").asText()));
        }
    }

    private JsonNode post(String path, Object body) throws Exception {
        return Caller.json(admin().post("/api/studies/{id}/" + path, body, study.id()));
    }

    /** Read from the tables, and not from what the import says of itself. */
    private List<String> hashes(UUID studyId) {
        String stored = Stream.of(
                        "battery_version",
                        "custom_task_version",
                        "item_bank_version",
                        "stimulus_file",
                        "norm_table_version",
                        "decision_version",
                        "schedule_version",
                        "consent_form")
                .map(table -> "select sha256 from " + table + " where study_id = :id union all ")
                .collect(Collectors.joining());
        return jdbc.sql(stored + """
                        select timeline_sha256 from survey_release r join survey_version v on v.id = r.form_version_id
                        where study_id = :id union all select body from message_template where study_id = :id order by 1
                        """).param("id", studyId).query(String.class).list();
    }

    private UUID emptyStudy() {
        return studies.create(new StudyForm(UUID.randomUUID().toString(), "Copy", null, null, null))
                .id();
    }

    private Caller adminOf(UUID studyId) throws Exception {
        return staff.signIn(staff.account(Role.STUDY_ADMIN, studyId, null));
    }

    private void refused(byte[] archive, String words) throws Exception {
        admin().post(PACKAGE, archive, study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("detail").value(containsString(words)));
    }

    private static List<String> published(ResultActions reply) throws Exception {
        return Caller.json(reply)
                .path("files")
                .valueStream()
                .filter(file -> file.path("published").asBoolean())
                .map(file -> file.path("code").asText())
                .toList();
    }

    private static JsonNode manifest(Map<String, byte[]> files) {
        return Json.parse(files.get(Manifest.FILE));
    }

    private static byte[] export(Caller caller, UUID studyId) throws Exception {
        return caller.get(PACKAGE, studyId)
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsByteArray();
    }
}
