package org.studyloom.study;

import java.util.UUID;

/** A study has a new version of a battery or of its consent form. Sent inside the publishing transaction. */
public record DesignPublished(UUID studyId) {}
