package org.studyloom.webhook;

import java.net.URI;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.studyloom.audit.AuditEntry;
import org.studyloom.platform.Words;

/** An address that is told of a study's events. Its secret is not part of it. */
record Webhook(
        UUID id, UUID studyId, String name, String url, Set<WebhookEvent> events, boolean active, Instant createdAt) {

    enum WebhookEvent {
        SESSION_COMPLETED("Session completed"),
        VISIT_MISSED("Visit missed"),
        RECORD_SIGNED("Record signed");

        private final String label;

        WebhookEvent(String label) {
            this.label = label;
        }

        String label() {
            return label;
        }

        /** As a receiver sees it, such as {@code visit.missed}. */
        String type() {
            return Words.of(this).replace('_', '.');
        }
    }

    /** The path and the query stay out of the trail, since some services keep a secret there. */
    AuditEntry audit(String verb) {
        return AuditEntry.of("webhook." + verb.replace(' ', '_'), "Webhook " + name + ": " + verb)
                .study(studyId)
                .subject("webhook", id)
                .detail("server", URI.create(url).getAuthority())
                .detail("events", events)
                .detail("active", active);
    }
}
