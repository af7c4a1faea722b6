package org.studyloom.access;

import java.util.UUID;
import org.studyloom.platform.Actor;

/**
 * A member of staff.
 *
 * @param mustChangePassword the password was set by an administrator, and no role counts until it is replaced
 */
public record Account(UUID id, String username, String name, boolean active, boolean mustChangePassword) {
    public Actor actor() {
        return new Actor(Actor.Kind.STAFF, id, name);
    }
}
