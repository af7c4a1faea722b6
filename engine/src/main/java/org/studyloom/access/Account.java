package org.studyloom.access;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;

/**
 * A member of staff.
 *
 * @param email where invitations and reset links go, and by which the identity provider first names them
 */
public record Account(
        UUID id, String username, String name, @Nullable String email, boolean active) {
    Actor actor() {
        return new Actor(Actor.Kind.STAFF, id, name);
    }
}
