package org.studyloom.notification;

import java.util.UUID;

/** A message is in the log and waits for its first attempt. */
public record MessageQueued(UUID messageId, Channel channel) {}
