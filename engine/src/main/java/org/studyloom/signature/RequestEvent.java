package org.studyloom.signature;

import java.util.UUID;

/** What the signature process must follow, announced inside the transaction that did it. */
public sealed interface RequestEvent {
    /** @param again because a signed record was amended */
    record Opened(UUID requestId, RecordType type, boolean countersign, boolean locks, boolean again)
            implements RequestEvent {}

    /** The person whose turn it was has signed or rejected. */
    record Decided(UUID requestId, boolean signed) implements RequestEvent {}

    record CalledOff(UUID requestId) implements RequestEvent {}
}
