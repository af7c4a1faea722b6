package org.studyloom.search;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * A role for OpenSearch's security plugin that reads one study through Dashboards. It filters by ids, since a code can
 * be changed and then given to another site.
 *
 * @param siteIds empty for the whole study
 * @param withResults whether it reads answers and scores; Dashboards knows nothing of rights to single instruments
 */
public record ReaderRole(String prefix, String studyId, List<String> siteIds, boolean withResults) {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    /** The body of {@code PUT _plugins/_security/api/roles/NAME}. */
    public ObjectNode toJson() {
        ObjectNode role = JSON.objectNode();
        role.putArray("cluster_permissions").add("cluster_composite_ops_ro");
        ArrayNode permissions = role.putArray("index_permissions");
        for (Mapping mapping : Mapping.values()) {
            ObjectNode permission =
                    permissions.addObject().put("dls", filter(mapping).toString());
            permission.putArray("index_patterns").add(mapping.alias(prefix));
            permission.putArray("allowed_actions").add("read");
            if (mapping == Mapping.SESSIONS && !withResults) {
                permission.putArray("fls").add("~scores*");
            }
        }
        ObjectNode savedObjects = permissions.addObject();
        savedObjects.putArray("index_patterns").add(".kibana").add(".opensearch_dashboards");
        savedObjects.putArray("allowed_actions").add("read");
        ObjectNode tenant = role.putArray("tenant_permissions").addObject();
        tenant.putArray("tenant_patterns").add("global_tenant");
        tenant.putArray("allowed_actions").add("kibana_all_read");
        return role;
    }

    private ObjectNode filter(Mapping mapping) {
        ObjectNode query = JSON.objectNode();
        ObjectNode bool = query.putObject("bool");
        ArrayNode all = bool.putArray("filter");
        all.addObject().putObject("term").put("study_id", studyId);
        if (!siteIds.isEmpty()) {
            siteIds.forEach(all.addObject().putObject("terms").putArray("site_id")::add);
        }
        if (mapping == Mapping.AUDIT && !withResults) {
            bool.putObject("must_not").putObject("exists").put("field", "instruments");
        }
        return query;
    }
}
