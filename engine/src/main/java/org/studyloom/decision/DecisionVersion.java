package org.studyloom.decision;

import java.util.UUID;

/** A published decision, which never changes. Versions of one decision id are numbered from 1 within a study. */
public record DecisionVersion(UUID id, UUID studyId, int number, String sha256, DecisionTable table) {}
