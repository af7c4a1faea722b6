package org.studyloom.audit;

/** Compares one capability's stored records with what the trail says of them. The integrity check runs every such bean. */
public interface RecordCheck {
    /** Called once for each participant, and once for the study itself, in a read-only snapshot. */
    void check(Inspection inspection);
}
