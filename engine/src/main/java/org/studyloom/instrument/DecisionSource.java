package org.studyloom.instrument;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionVersion;

/** Finds a decision that the study has published: the given version, or else the latest. */
interface DecisionSource {
    Optional<DecisionVersion> find(String id, @Nullable Integer version);
}
