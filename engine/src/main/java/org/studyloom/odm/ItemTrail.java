package org.studyloom.odm;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;

/** Writes the items of one group as they came to be what they are, each value with its audit record. */
final class ItemTrail {
    private final XmlSheet xml;
    private final boolean history;
    private final String locationOid;
    private final AdminData admin;

    /** All of a group's values from one moment on, by item name. */
    record State(
            Map<String, String> values,
            Actor by,
            Instant at,
            @Nullable String reason) {}

    private record Change(String name, @Nullable String value, boolean first, State state) {}

    ItemTrail(XmlSheet xml, boolean history, String locationOid, AdminData admin) {
        this.xml = xml;
        this.history = history;
        this.locationOid = locationOid;
        this.admin = admin;
    }

    /** With history, each state is a transaction. Without it, each item has only its last change. */
    void write(Definitions.Group group, List<State> states) {
        Map<String, Change> last = new HashMap<>();
        for (State state : states) {
            List<Change> changes = new ArrayList<>();
            for (String name : group.items().keySet()) {
                Change before = last.get(name);
                String value = state.values().get(name);
                if (!Objects.equals(before == null ? null : before.value(), value)) {
                    changes.add(new Change(name, value, before == null, state));
                }
            }
            changes.forEach(change -> last.put(change.name(), change));
            if (history) {
                writeChanges(group, changes);
            }
        }
        if (!history) {
            writeChanges(
                    group,
                    group.items().keySet().stream()
                            .map(last::get)
                            .filter(Objects::nonNull)
                            .toList());
        }
    }

    private void writeChanges(Definitions.Group group, List<Change> changes) {
        if (!changes.isEmpty()) {
            xml.tag("ItemGroupData")
                    .with("ItemGroupOID", group.oid())
                    .around(() -> changes.forEach(change -> xml.tag("ItemData")
                            .with("ItemOID", group.items().get(change.name()))
                            .with("TransactionType", !history ? null : change.first() ? "Insert" : "Update")
                            .with("Value", change.value())
                            .with("IsNull", change.value() == null ? "Yes" : null)
                            .around(() -> auditRecord(change.state()))));
        }
    }

    private void auditRecord(State state) {
        xml.tag("AuditRecord").around(() -> {
            xml.tag("UserRef").with("UserOID", admin.userOid(state.by().id())).empty();
            xml.tag("LocationRef").with("LocationOID", locationOid).empty();
            xml.tag("DateTimeStamp").text(state.at());
            if (state.reason() != null) {
                xml.tag("ReasonForChange").text(state.reason());
            }
        });
    }
}
