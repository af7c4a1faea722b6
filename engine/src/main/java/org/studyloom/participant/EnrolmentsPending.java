package org.studyloom.participant;

/**
 * A long transaction has enrolled more participants, and will store nothing further about them. Work that would wait
 * for its commit can be done now.
 */
public record EnrolmentsPending() {}
