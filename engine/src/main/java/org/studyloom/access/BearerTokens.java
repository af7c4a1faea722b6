package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.studyloom.platform.Actor;

/** A source of {@code Authorization: Bearer} tokens. Each bean is asked in turn until one knows the token. */
public interface BearerTokens {
    /** @param request takes, as attributes, what else its route needs to know of the token */
    Optional<Actor> authenticate(String token, HttpServletRequest request);
}
