package org.studyloom.audit;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;

/**
 * An entry is about to be written. A listener may add to it, or refuse, which rolls back the change that it describes.
 * Every change passes here, so a rule enforced here holds for routes that have never heard of it.
 */
public record Recording(
        AuditEntry entry,
        Actor actor,
        String action,
        @Nullable UUID studyId,
        @Nullable UUID siteId) {}
