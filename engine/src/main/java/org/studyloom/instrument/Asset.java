package org.studyloom.instrument;

/** An image or a sound that a device must hold before it can run a battery. */
record Asset(String sha256, String mediaType, int bytes) {}
