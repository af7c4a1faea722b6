package org.studyloom.session;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A session has ended and been scored, or scored again after more of its trials arrived. The calendar already knows of
 * it. It need not count: a worrying score matters whenever it was given.
 *
 * @param windowId null if the device named a window that is not the participant's
 */
public record SessionScored(UUID participantId, @Nullable UUID windowId, UUID sessionId) {}
