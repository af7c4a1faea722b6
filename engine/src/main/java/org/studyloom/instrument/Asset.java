package org.studyloom.instrument;

/** An image or a sound that a device must hold before it can run a battery. */
public record Asset(String sha256, String mediaType, int bytes) {}
