package org.studyloom.study;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.ZoneId;
import java.util.UUID;

@Entity
@Table(name = "site")
class StoredSite {
    @Id
    private UUID id;

    private UUID studyId;
    private String code;
    private String name;
    private String timezone;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected StoredSite() {}

    StoredSite(Site site) {
        id = site.id();
        studyId = site.studyId();
        code = site.code();
        name = site.name();
        timezone = site.zone().getId();
    }

    Site value() {
        return new Site(id, studyId, code, name, ZoneId.of(timezone));
    }
}
