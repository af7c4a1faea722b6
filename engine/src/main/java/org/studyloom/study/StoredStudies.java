package org.studyloom.study;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface StoredStudies extends JpaRepository<StoredStudy, UUID> {
    Optional<StoredStudy> findByCodeIgnoreCase(String code);

    List<StoredStudy> findAllByOrderByName();

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<StoredStudy> findLockedById(UUID id);
}
