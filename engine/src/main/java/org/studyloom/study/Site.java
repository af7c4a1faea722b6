package org.studyloom.study;

import java.time.ZoneId;
import java.util.UUID;

/**
 * A place that enrols participants.
 *
 * @param zone a new participant's zone unless another is given
 */
public record Site(UUID id, UUID studyId, String code, String name, ZoneId zone) {}
