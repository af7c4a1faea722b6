package org.studyloom.study;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.studyloom.platform.Words;

@Entity
@Table(name = "study")
class StoredStudy {
    @Id
    private UUID id;

    private String code;
    private String name;
    private List<String> arms;
    private List<String> languages;
    private int adherenceThresholdPercent;
    private String status;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected StoredStudy() {}

    StoredStudy(Study study) {
        id = study.id();
        code = study.code();
        name = study.name();
        arms = new ArrayList<>(study.arms());
        languages = new ArrayList<>(study.languages());
        adherenceThresholdPercent = study.adherenceThresholdPercent();
        status = Words.of(study.status());
    }

    void become(Study.Status newStatus) {
        status = Words.of(newStatus);
    }

    Study value() {
        return new Study(
                id,
                code,
                name,
                List.copyOf(arms),
                List.copyOf(languages),
                adherenceThresholdPercent,
                Words.parse(Study.Status.class, status));
    }
}
