package org.studyloom.odm;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.export.Selection;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.signature.Meaning;
import org.studyloom.study.Site;

/** The people, sites and meanings of signatures that a file's data refers to. A participant is only a code. */
final class AdminData {
    private final Map<UUID, User> users = new LinkedHashMap<>();
    private final List<Site> sites;

    private record User(String name, boolean staff) {}

    AdminData(JdbcClient jdbc, Selection selection, List<Site> sites) {
        this.sites = sites;
        users.put(Actor.SYSTEM.id(), new User(Actor.SYSTEM.name(), false));
        jdbc.sql("select distinct p.id, p.code as name, false as staff" + selection.sql("")
                        + "union select r.actor_id, r.actor_name, true"
                        + selection.sql("join survey_response r on r.session_id = s.id and r.actor_kind = 'staff'")
                        + "union select g.signer_id, g.signer_name, true"
                        + selection.sql("""
                                join signature_request q on q.record_id in (s.id, p.id)
                                join signature g on g.request_id = q.id""")
                        + "order by staff desc, name")
                .params(selection.filter().parameters())
                .query(row -> {
                    users.put(Sql.id(row, "id"), new User(row.getString("name"), row.getBoolean("staff")));
                });
    }

    boolean knows(UUID id) {
        return users.containsKey(id);
    }

    /** A broken-off download is better than a file that refers to nobody. */
    String userOid(UUID id) {
        if (!knows(id)) {
            throw new IllegalStateException("User " + id + " changed the data just as its export began");
        }
        return "U." + id;
    }

    static String locationOid(String siteCode) {
        return "L." + siteCode;
    }

    static String signatureOid(Meaning meaning) {
        return "SD." + Words.of(meaning);
    }

    void write(XmlSheet xml, String studyOid, Collection<MetaDataVersion> versions) {
        xml.tag("AdminData").with("StudyOID", studyOid).around(() -> {
            users.forEach((id, user) -> xml.tag("User")
                    .with("OID", userOid(id))
                    .with("UserType", user.staff() ? null : "Other")
                    .around(() ->
                            xml.tag(user.staff() ? "FullName" : "DisplayName").text(user.name())));
            sites.forEach(site -> xml.tag("Location")
                    .with("OID", locationOid(site.code()))
                    .with("Name", site.name())
                    .with("LocationType", "Site")
                    .around(() -> versions.forEach(version -> xml.tag("MetaDataVersionRef")
                            .with("StudyOID", studyOid)
                            .with("MetaDataVersionOID", version.oid())
                            .with("EffectiveDate", version.effectiveOn())
                            .empty())));
            for (Meaning meaning : Meaning.values()) {
                xml.tag("SignatureDef")
                        .with("OID", signatureOid(meaning))
                        .with("Methodology", "Electronic")
                        .around(() -> {
                            xml.tag("Meaning").text(meaning.sentence());
                            xml.tag("LegalReason")
                                    .text("Signed electronically, after the signer had proved their identity again.");
                        });
            }
        });
    }
}
