package org.studyloom.access;

import java.util.Optional;
import org.studyloom.platform.Actor;

/** A source of {@code Authorization: Bearer} tokens. Each bean is asked in turn until one knows the token. */
public interface BearerTokens {
    Optional<Actor> authenticate(String token);
}
