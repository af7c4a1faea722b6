package org.studyloom.audit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;

/** An entry with its place in the chain. Places count from 1 and have no gaps. */
public record SealedEntry(
        long seq, String hash, @JsonUnwrapped RecordedEntry entry) {}
