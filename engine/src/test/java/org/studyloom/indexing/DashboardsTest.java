package org.studyloom.indexing;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.CommandRun;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.session.SyntheticSessions;

/** Dashboards itself is not run. Each panel's query and buckets are put to a real OpenSearch as it would put them. */
class DashboardsTest extends IndexedStudyTest {
    @Autowired
    private SyntheticSessions sessions;

    private final Map<String, JsonNode> objects = CommandRun.of(new DashboardsCommand(), "export")
            .out()
            .lines()
            .map(line -> Json.read(line, JsonNode.class))
            .collect(Collectors.toMap(
                    object ->
                            object.get("type").asText() + " " + object.get("id").asText(),
                    object -> object));

    @Test
    void everyReferenceResolvesAndEveryPanelIsOnADashboard() {
        List<JsonNode> placed = new ArrayList<>();
        for (JsonNode dashboard : ofType("dashboard")) {
            inner(dashboard, "/attributes/panelsJSON")
                    .forEach(panel -> placed.add(referred(dashboard, panel.get("panelRefName"))));
        }

        assertThat(ofType("dashboard")).hasSize(3);
        assertThat(placed).containsExactlyInAnyOrderElementsOf(ofType("visualization"));
        assertThat(placed).map(this::patternOf).doesNotContainNull();
    }

    @Test
    void everyFieldIsInTheLiveMapping() throws Exception {
        catchUp();
        for (JsonNode panel : ofType("visualization")) {
            JsonNode pattern = patternOf(panel);
            JsonNode known = SearchNode.request(
                            "GET", "/" + pattern.at("/attributes/title").asText() + "/_field_caps?fields=*", "")
                    .get("fields");
            List<String> used =
                    new ArrayList<>(inner(panel, "/attributes/visState").findValuesAsText("field"));
            used.add(pattern.at("/attributes/timeFieldName").asText());
            Pattern.compile("(\\w+):").matcher(queryOf(panel)).results().forEach(match -> used.add(match.group(1)));

            assertThat(used)
                    .allSatisfy(field -> assertThat(known.path(field).findValuesAsText("aggregatable"))
                            .as(field)
                            .containsExactly("true"));
            assertThat(inner(pattern, "/attributes/fields"))
                    .allSatisfy(field -> assertThat(known.path(field.get("name").asText())
                                    .has(field.at("/esTypes/0").asText()))
                            .isTrue());
        }
    }

    @Test
    void eachPanelCountsRightlyWithinWhatItsRoleLetsThrough() throws Exception {
        publish(TWO_VISITS);
        Participant keen = enrol("B-1");
        enrol("B-2");
        staff.enrol(study.toronto(), "T-1");
        advance(Duration.ofHours(1));
        sessions.dsst(window(keen, "baseline").id(), clock.instant().minusSeconds(600), 30, 0);
        sessions.dsst(window(keen, "baseline").id(), clock.instant().minusSeconds(300), 31, 0);
        advanceTo("2027-01-20T09:00");
        catchUp();
        JsonNode role = role("--with-results");

        Map<String, Map<String, Long>> figures = new LinkedHashMap<>();
        for (JsonNode panel : ofType("visualization")) {
            figures.put(panel.get("id").asText().replace("studyloom-", ""), figures(panel, role));
        }

        assertThat(figures)
                .containsOnly(
                        entry(
                                "entries-by-day",
                                counted(
                                        "to_char(e.at at time zone 'UTC', 'YYYY-MM-DD') || ' ' || site.code",
                                        "audit_entry e join site on site.id = e.site_id")),
                        entry("entries-by-action", counted("action", "audit_entry e")),
                        entry(
                                "entries-by-actor",
                                counted(
                                        "case body::json #>> '{actor,kind}' when 'participant' then 'Participant' else body::json #>> '{actor,name}' end",
                                        "audit_entry e")),
                        entry("enrolled-by-week", Map.of("2027-01-04 BER", 2L, "2027-01-04 TOR", 1L)),
                        entry(
                                "adherence-by-site",
                                Map.of("BER compliant", 1L, "BER noncompliant", 1L, "TOR noncompliant", 1L)),
                        // Monday begins on Sunday evening in UTC for those in Berlin.
                        entry(
                                "adherence-by-week",
                                Map.of(
                                        "2026-12-28 compliant",
                                        1L,
                                        "2026-12-28 noncompliant",
                                        1L,
                                        "2027-01-04 noncompliant",
                                        1L)),
                        entry(
                                "states-by-visit",
                                Map.of(
                                        "Baseline completed",
                                        1L,
                                        "Baseline ignored",
                                        2L,
                                        "Week 4 not_yet_available",
                                        1L,
                                        "Week 4 not_applicable",
                                        2L)),
                        entry("missed-by-participant", Map.of("B-2", 1L, "T-1", 1L)),
                        entry("sessions-by-day", Map.of("2027-01-04 completed", 2L)),
                        entry("flags-by-site", Map.of("duplicate BER", 1L)),
                        entry("flagged-by-platform", Map.of("synthetic", 1L)),
                        entry("uncounted-by-site", Map.of("BER", 1L)));

        JsonNode toronto = role("--site", study.toronto().id());
        assertThat(figures(objects.get("visualization studyloom-enrolled-by-week"), toronto))
                .containsOnlyKeys("2027-01-04 TOR");
        assertThat(figures(objects.get("visualization studyloom-missed-by-participant"), toronto))
                .containsOnlyKeys("T-1");
        assertThat(figures(objects.get("visualization studyloom-sessions-by-day"), toronto))
                .isEmpty();
        assertThat(figures.get("entries-by-action")).containsKey("session.completed");
        assertThat(figures(objects.get("visualization studyloom-entries-by-action"), role()))
                .doesNotContainKey("session.completed");
    }

    private JsonNode role(Object... options) {
        List<Object> arguments = new ArrayList<>(List.of("role", "--study", study.id()));
        arguments.addAll(List.of(options));
        return CommandRun.of(new DashboardsCommand(), arguments.toArray()).json();
    }

    private Map<String, Long> figures(JsonNode panel, JsonNode role) throws Exception {
        String index = patternOf(panel).at("/attributes/title").asText();
        ObjectNode body = Json.MAPPER.createObjectNode().put("size", 0);
        ArrayNode filters = body.withArray("/query/bool/filter");
        role.get("index_permissions")
                .valueStream()
                .filter(permission ->
                        permission.at("/index_patterns/0").asText().equals(index))
                .forEach(permission -> filters.add(inner(permission, "/dls")));
        if (!queryOf(panel).isEmpty()) {
            filters.addObject().putObject("query_string").put("query", queryOf(panel));
        }
        ObjectNode level = body;
        for (JsonNode bucket : inner(panel, "/attributes/visState").get("aggs")) {
            String type = bucket.get("type").asText();
            if (!type.equals("count")) {
                level = level.withObject("/aggs/by");
                ObjectNode settings = level.putObject(type)
                        .put("field", bucket.at("/params/field").asText());
                if (type.equals("terms")) {
                    settings.set("size", bucket.at("/params/size"));
                } else {
                    settings.put(
                                    "calendar_interval",
                                    "1" + bucket.at("/params/interval").asText())
                            .put("format", "yyyy-MM-dd");
                }
            }
        }
        JsonNode reply = SearchNode.request("POST", "/" + index + "/_search", body.toString());
        assertThat(reply.has("error")).as(reply.toString()).isFalse();
        Map<String, Long> figures = new TreeMap<>();
        flatten(reply.get("aggregations"), "", figures);
        return figures;
    }

    private static void flatten(JsonNode level, String path, Map<String, Long> figures) {
        if (!level.has("by")) {
            figures.put(path.strip(), level.get("doc_count").asLong());
        }
        for (JsonNode bucket : level.at("/by/buckets")) {
            flatten(
                    bucket,
                    path + " "
                            + bucket.path(bucket.has("key_as_string") ? "key_as_string" : "key")
                                    .asText(),
                    figures);
        }
    }

    private Map<String, Long> counted(String by, String from) {
        Map<String, Long> counts = new TreeMap<>();
        jdbc.sql("select " + by + ", count(*) from " + from + " where e.study_id = ? group by 1")
                .param(study.id())
                .query(row -> {
                    counts.put(row.getString(1), row.getLong(2));
                });
        return counts;
    }

    private List<JsonNode> ofType(String type) {
        return objects.values().stream()
                .filter(object -> object.get("type").asText().equals(type))
                .toList();
    }

    private JsonNode patternOf(JsonNode panel) {
        return referred(
                panel,
                inner(panel, "/attributes/kibanaSavedObjectMeta/searchSourceJSON")
                        .get("indexRefName"));
    }

    private static String queryOf(JsonNode panel) {
        return inner(panel, "/attributes/kibanaSavedObjectMeta/searchSourceJSON")
                .at("/query/query")
                .asText();
    }

    private JsonNode referred(JsonNode object, JsonNode name) {
        JsonNode reference = object.get("references")
                .valueStream()
                .filter(one -> one.get("name").equals(name))
                .findFirst()
                .orElseThrow();
        return objects.get(
                reference.get("type").asText() + " " + reference.get("id").asText());
    }

    private static JsonNode inner(JsonNode object, String pointer) {
        return Json.read(object.at(pointer).asText(), JsonNode.class);
    }
}
