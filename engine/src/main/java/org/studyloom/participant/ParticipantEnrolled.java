package org.studyloom.participant;

/** Published inside the enrolling transaction, so a listener that refuses leaves nobody enrolled. */
public record ParticipantEnrolled(Participant participant) {}
