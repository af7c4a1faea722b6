package org.studyloom.platform;

import java.io.Serializable;
import java.util.UUID;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Who is acting: the principal of a signed-in request, or else Studyloom itself.
 *
 * @param id the account's or the participant's id
 * @param name a staff member's name or a participant's code, never a participant's identity
 */
public record Actor(Kind kind, UUID id, String name) implements Serializable {
    public static final Actor SYSTEM = new Actor(Kind.SYSTEM, new UUID(0, 0), "Studyloom");

    public enum Kind {
        STAFF,
        PARTICIPANT,
        SYSTEM
    }

    /** The system is the actor in jobs and in anonymous requests, so it must carry no permission. */
    public static Actor current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getPrincipal() instanceof Actor actor ? actor : SYSTEM;
    }

    /** Runs work that a request sets off but that is Studyloom's own doing, such as the steps of a process. */
    public static void asSystem(Runnable work) {
        SecurityContext callers = SecurityContextHolder.getContext();
        SecurityContextHolder.setContext(SecurityContextHolder.createEmptyContext());
        try {
            work.run();
        } finally {
            SecurityContextHolder.setContext(callers);
        }
    }
}
