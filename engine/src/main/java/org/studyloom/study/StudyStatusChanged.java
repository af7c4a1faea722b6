package org.studyloom.study;

import java.util.UUID;

/** Published after the change's transaction, so that a listener can follow it one participant at a time. */
public record StudyStatusChanged(UUID studyId) {}
