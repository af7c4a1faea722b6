package org.studyloom.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Writes {@code dashboards.json} as the saved objects that OpenSearch Dashboards imports. Those hold JSON inside JSON
 * strings, which nobody could review or edit.
 */
public final class SavedObjects {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String INDEX_REFERENCE = "kibanaSavedObjectMeta.searchSourceJSON.index";
    private static final int GRID_WIDTH = 48;
    private static final int PANEL_HEIGHT = 14;

    /** The last migration of each type in Dashboards 2. Without it an import would run them all again. */
    private static final Map<String, String> MIGRATED_TO =
            Map.of("index-pattern", "7.6.0", "visualization", "7.10.0", "dashboard", "7.9.3");

    private final String prefix;
    private final List<ObjectNode> objects = new ArrayList<>();

    /** @param prefix that of the indexes; it also begins every id, so that installations can share one Dashboards */
    public SavedObjects(String prefix) {
        this.prefix = prefix;
        JsonNode file = read(Objects.requireNonNull(SavedObjects.class.getResourceAsStream("dashboards.json")));
        for (Mapping mapping : Mapping.values()) {
            pattern(mapping, file.path("time_fields").path(mapping.word()).asText());
        }
        file.path("dashboards").forEach(this::dashboard);
    }

    public int size() {
        return objects.size();
    }

    public String toNdjson() {
        return objects.stream().map(object -> object + "\n").collect(Collectors.joining());
    }

    /** The fields are listed, because Dashboards would otherwise look them up and save them as a reader, who may not. */
    private void pattern(Mapping mapping, String timeField) {
        ArrayNode fields = JSON.createArrayNode();
        for (Map.Entry<String, JsonNode> field :
                read(mapping.open()).at("/mappings/properties").properties()) {
            String type = field.getValue().path("type").asText();
            if (!type.equals("nested")) {
                ObjectNode listed = fields.addObject().put("name", field.getKey());
                listed.putArray("esTypes").add(type);
                listed.put(
                                "type",
                                switch (type) {
                                    case "keyword", "text" -> "string";
                                    case "long" -> "number";
                                    default -> type;
                                })
                        .put("searchable", field.getValue().path("index").asBoolean(true))
                        .put("aggregatable", !type.equals("text"))
                        .put("readFromDocValues", !type.equals("text"));
            }
        }
        add("index-pattern", mapping.word())
                .putObject("attributes")
                .put("title", mapping.alias(prefix))
                .put("timeFieldName", timeField)
                .put("fields", fields.toString());
    }

    private void dashboard(JsonNode dashboard) {
        ArrayNode layout = JSON.createArrayNode();
        ArrayNode references = JSON.createArrayNode();
        int taken = 0;
        for (JsonNode panel : dashboard.path("panels")) {
            visualization(panel);
            String place = Integer.toString(layout.size());
            int width = panel.path("wide").asBoolean() ? GRID_WIDTH : GRID_WIDTH / 2;
            layout.addObject()
                    .put("version", "2.19.0")
                    .put("panelIndex", place)
                    .put("panelRefName", "panel_" + place)
                    .<ObjectNode>set("embeddableConfig", JSON.createObjectNode())
                    .putObject("gridData")
                    .put("x", taken % GRID_WIDTH)
                    .put("y", taken / GRID_WIDTH * PANEL_HEIGHT)
                    .put("w", width)
                    .put("h", PANEL_HEIGHT)
                    .put("i", place);
            taken += width;
            refer(
                    references,
                    "panel_" + place,
                    "visualization",
                    panel.path("id").asText());
        }
        add("dashboard", dashboard.path("id").asText())
                .<ObjectNode>set("references", references)
                .putObject("attributes")
                .put("title", dashboard.path("title").asText())
                .put("description", dashboard.path("description").asText())
                .put("version", 1)
                .put("panelsJSON", layout.toString())
                .put("optionsJSON", "{\"useMargins\":true,\"hidePanelTitles\":false}")
                .put("timeRestore", true)
                .put("timeFrom", dashboard.path("from").asText())
                .put("timeTo", "now")
                .putObject("kibanaSavedObjectMeta")
                .put("searchSourceJSON", source("").toString());
    }

    /** Every panel counts documents, divided by its buckets. */
    private void visualization(JsonNode panel) {
        String title = panel.path("title").asText();
        ObjectNode state = JSON.createObjectNode()
                .put("title", title)
                .put("type", panel.path("type").asText());
        state.putObject("params");
        ArrayNode aggregations = state.putArray("aggs");
        aggregations.addObject().put("type", "count").put("schema", "metric").putObject("params");
        panel.path("buckets").forEach(aggregations::add);
        for (int i = 0; i < aggregations.size(); i++) {
            ((ObjectNode) aggregations.get(i))
                    .put("id", Integer.toString(i + 1))
                    .put("enabled", true);
        }
        ObjectNode object = add("visualization", panel.path("id").asText());
        refer(
                object.putArray("references"),
                INDEX_REFERENCE,
                "index-pattern",
                panel.path("index").asText());
        object.putObject("attributes")
                .put("title", title)
                .put("description", "")
                .put("version", 1)
                .put("visState", state.toString())
                .put("uiStateJSON", "{}")
                .putObject("kibanaSavedObjectMeta")
                .put(
                        "searchSourceJSON",
                        source(panel.path("query").asText())
                                .put("indexRefName", INDEX_REFERENCE)
                                .toString());
    }

    private static ObjectNode source(String query) {
        ObjectNode source = JSON.createObjectNode();
        source.putObject("query").put("language", "lucene").put("query", query);
        source.putArray("filter");
        return source;
    }

    private ObjectNode add(String type, String id) {
        ObjectNode object = JSON.createObjectNode().put("type", type).put("id", prefix + "-" + id);
        object.putObject("migrationVersion").put(type, MIGRATED_TO.get(type));
        object.putArray("references");
        objects.add(object);
        return object;
    }

    private void refer(ArrayNode references, String name, String type, String id) {
        references.addObject().put("name", name).put("type", type).put("id", prefix + "-" + id);
    }

    private static JsonNode read(InputStream resource) {
        try (resource) {
            return JSON.readTree(resource);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
