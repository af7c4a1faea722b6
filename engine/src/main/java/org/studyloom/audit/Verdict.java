package org.studyloom.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/**
 * What verifying a chain found.
 *
 * @param entries how many are in order, up to the first fault
 * @param withheld how many of those are present only as hashes
 * @param firstBadEntry the first that is wrong, missing or not vouched for, if the fault lies with an entry
 * @param fingerprint of the key that the chain says it was signed with
 * @param signerVerified whether the chain is valid under a key that came from elsewhere
 */
public record Verdict(
        boolean valid,
        long entries,
        long withheld,
        long checkpoints,
        @Nullable Long firstBadEntry,
        @Nullable String covers,
        @Nullable String exportedAt,
        @Nullable String fingerprint,
        boolean signerVerified,
        List<Finding> errors,
        List<Finding> warnings) {}
