package org.studyloom.inspection;

import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.access.Access;
import org.studyloom.audit.Recording;

/** Notes in each entry the roles that its actor held there and then. Grants come and go, and the entry must not. */
@Component
class ActingRoles {
    private final Access access;

    ActingRoles(Access access) {
        this.access = access;
    }

    @EventListener
    void on(Recording recording) {
        recording.entry().roles(access.roleNames(recording.actor(), recording.studyId(), recording.siteId()));
    }
}
