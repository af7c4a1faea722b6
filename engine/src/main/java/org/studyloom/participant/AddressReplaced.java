package org.studyloom.participant;

/** An email address or phone number was changed or removed. What was sent to the old one may be in the wrong hands. */
public record AddressReplaced(Participant participant) {}
