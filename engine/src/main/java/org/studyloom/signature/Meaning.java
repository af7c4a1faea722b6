package org.studyloom.signature;

/** What a signer says by signing. */
public enum Meaning {
    APPROVAL("I approve this record"),
    REVIEW("I have reviewed this record"),
    RESPONSIBILITY("I take responsibility for this record"),
    AUTHORSHIP("I am the author of this record"),
    DATA_LOCK("This record is complete and may be locked"),
    CONSENT_VERIFICATION("I have verified this consent"),
    QUERY_RESOLUTION("The queries on this record are resolved");

    private final String sentence;

    Meaning(String sentence) {
        this.sentence = sentence;
    }

    public String sentence() {
        return sentence;
    }
}
