package org.studyloom.access;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface StoredAccounts extends JpaRepository<StoredAccount, UUID> {
    Optional<StoredAccount> findByUsername(String username);

    List<StoredAccount> findAllByOrderByName();
}
