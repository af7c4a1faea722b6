package org.studyloom.signature;

import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.studyloom.access.Role;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/** Reminders and escalations for a signature that is not given. Both are tasks, which close once it is. */
@Service
public class Chasing {
    private final RequestRows rows;
    private final Signables signables;
    private final Tasks tasks;
    private final Trail trail;

    Chasing(RequestRows rows, Signables signables, Tasks tasks, Trail trail) {
        this.rows = rows;
        this.signables = signables;
        this.tasks = tasks;
        this.trail = trail;
    }

    /** Whose turn it is, as a role. Anyone who holds the permission may take it. */
    public static Role signerOf(RecordType type, boolean countersignature) {
        return type == RecordType.CONSENT && !countersignature ? Role.SITE_COORDINATOR : Role.INVESTIGATOR;
    }

    public void remind(UUID requestId) {
        chase(requestId, false);
    }

    public void escalate(UUID requestId) {
        chase(requestId, true);
    }

    void stop(Signable record, UUID requestId, String why) {
        UUID participantId = record.participantId();
        for (String cause : List.of(cause(requestId, false), cause(requestId, true))) {
            if (participantId == null) {
                tasks.causeGoneInStudy(record.studyId(), cause, why);
            } else {
                tasks.causeGone(participantId, cause, why);
            }
        }
    }

    private void chase(UUID requestId, boolean escalation) {
        Signable record = signables.of(rows.get(requestId));
        signables.steady(record, () -> {
            SignatureRequest request = rows.get(requestId);
            if (!request.waits()) {
                return false;
            }
            boolean second = request.wantsCountersignature();
            Role role = escalation ? Role.STUDY_ADMIN : signerOf(record.type(), second);
            tasks.raise(record.concern(
                            cause(requestId, escalation),
                            (escalation ? "Still unsigned: " : second ? "Countersign: " : "Sign: ") + record.title(),
                            escalation
                                    ? "A reminder has had no effect. Find a signer, or cancel the request."
                                    : "Review the record, and then sign or reject it.")
                    .routed(new Concern.Routing(null, role.code(), escalation ? null : 7 * 24)));
            trail.record(record.audit(
                            escalation ? "signature.escalated" : "signature.reminded",
                            escalation ? "signature request escalated" : "signers reminded")
                    .by(Actor.SYSTEM)
                    .subject("signature_request", requestId));
            return true;
        });
    }

    private static String cause(UUID requestId, boolean escalation) {
        return (escalation ? "unsigned:" : "sign:") + requestId;
    }
}
