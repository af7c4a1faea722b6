package org.studyloom.audit;

import org.studyloom.platform.Hashes;

/** A place in the chain, and the hash that stands for everything up to it. */
record Link(long seq, String hash) {
    static final Link ORIGIN = new Link(0, "0".repeat(64));

    /** It takes the entry's hash and not the entry, so that an export can withhold entries and still be verified. */
    Link next(String entrySha256) {
        long next = seq + 1;
        return new Link(
                next,
                Hashes.sha256("{\"entry_sha256\":\"" + entrySha256 + "\",\"previous\":\"" + hash + "\",\"seq\":" + next
                        + "}"));
    }
}
