package org.studyloom.redcap;

import java.net.URI;
import java.time.Instant;
import java.util.UUID;

/** A site's REDCap project. The token is not part of it, so that nothing which shows one can show the other. */
record Connection(UUID id, UUID studyId, UUID siteId, URI url, ConnectionSettings settings, Instant readAt) {}
