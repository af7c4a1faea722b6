package org.studyloom.signature;

/** What can be signed. Each says which id names the record. */
public enum RecordType {
    /** By the session's id. */
    SESSION,
    /** Everything recorded about a participant, by the participant's id. */
    CASEBOOK,
    /** The verification of a participant's consent, by that consent's id. */
    CONSENT,
    /** The schedule, batteries and consent form in force, by the study's id. */
    PROTOCOL
}
