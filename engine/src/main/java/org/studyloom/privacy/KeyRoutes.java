package org.studyloom.privacy;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Transactions;

@RestController
@Requires(Permission.OPERATE)
class KeyRoutes {
    private final Secrets secrets;
    private final Trail trail;
    private final Transactions transactions;

    record KeyInForce(int number) {}

    record RotationOrder(String reason) {}

    KeyRoutes(Secrets secrets, Trail trail, Transactions transactions) {
        this.secrets = secrets;
        this.trail = trail;
        this.transactions = transactions;
    }

    @GetMapping("/api/encryption-key")
    KeyInForce getEncryptionKey() {
        return new KeyInForce(secrets.masterNumber());
    }

    @PostMapping("/api/encryption-key/rotations")
    Secrets.Rotation rotateEncryptionKey(@RequestBody RotationOrder order) {
        String reason = Refusal.requiredReason(order.reason());
        return transactions.retrying(() -> {
            Secrets.Rotation rotation = secrets.rotate();
            trail.record(AuditEntry.of("key.rotated", "The key for encrypted fields was rotated")
                    .change("key", rotation.previous(), rotation.number())
                    .detail("data_keys", rotation.dataKeys())
                    .reason(reason));
            return rotation;
        });
    }
}
