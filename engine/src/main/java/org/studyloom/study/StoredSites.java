package org.studyloom.study;

import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface StoredSites extends JpaRepository<StoredSite, UUID> {
    List<StoredSite> findByStudyIdOrderByName(UUID studyId);
}
