package org.studyloom.access;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

@Entity
@Table(name = "account")
class StoredAccount {
    @Id
    private UUID id;

    private String username;
    private String name;
    private String passwordHash;
    private boolean mustChangePassword;
    private boolean active;

    @SuppressWarnings("NullAway.Init") // JPA fills the fields.
    protected StoredAccount() {}

    StoredAccount(String username, String name, String passwordHash, boolean mustChangePassword) {
        this.id = UUID.randomUUID();
        this.username = username;
        this.name = name;
        this.passwordHash = passwordHash;
        this.mustChangePassword = mustChangePassword;
        this.active = true;
    }

    void revise(String newName, boolean nowActive) {
        name = newName;
        active = nowActive;
    }

    void replacePassword(String hash, boolean temporary) {
        passwordHash = hash;
        mustChangePassword = temporary;
    }

    String passwordHash() {
        return passwordHash;
    }

    Account value() {
        return new Account(id, username, name, active, mustChangePassword);
    }
}
