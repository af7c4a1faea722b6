package org.studyloom.review;

import java.util.Map;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Inspection;
import org.studyloom.audit.RecordCheck;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.lock.Lock;
import org.studyloom.lock.Locks;
import org.studyloom.platform.Hashes;

/** Holds the stored addenda, and the locks in force, against the trail. */
@Component
class ReviewCheck implements RecordCheck {
    private final Notes notes;
    private final Locks locks;

    ReviewCheck(Notes notes, Locks locks) {
        this.notes = notes;
        this.locks = locks;
    }

    @Override
    public void check(Inspection inspection) {
        UUID participantId = inspection.participantId();
        if (participantId != null) {
            checkAddenda(inspection, participantId);
            checkLocks(inspection, participantId);
        }
    }

    private void checkAddenda(Inspection inspection, UUID participantId) {
        Map<String, RecordedEntry> recorded = inspection.latestBySubject("addendum.added");
        for (Note addendum : notes.addenda(participantId)) {
            RecordedEntry entry = recorded.remove(addendum.id().toString());
            inspection.checked("addenda");
            if (entry == null || !entry.detail("sha256").equals(Hashes.sha256(addendum.text()))) {
                inspection.fault(
                        "addenda", addendum.id(), "An addendum by " + addendum.author() + " differs from the trail.");
            }
        }
        recorded.forEach((id, entry) -> inspection.fault(
                "addenda", id, "An addendum by " + entry.actor().name() + " is in the trail but no longer stored."));
    }

    private void checkLocks(Inspection inspection, UUID participantId) {
        Map<String, RecordedEntry> inForce = inspection.latestBySubject("record.locked");
        inForce.keySet().removeAll(inspection.latestBySubject("record.unlocked").keySet());
        for (Lock lock : locks.of(participantId)) {
            inspection.checked("locks");
            if (lock.unlockedAt() == null && inForce.remove(lock.id().toString()) == null) {
                inspection.fault("locks", lock.id(), lock.title() + " is locked, but not according to the trail.");
            }
        }
        inForce.forEach((id, entry) -> inspection.fault(
                "locks", id, "A lock was lifted with no entry in the trail: " + entry.summary() + "."));
    }
}
