package org.studyloom.rehearsal;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A line from a rehearsal's JVM, with one of these set.
 *
 * @param done how many participants are through
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Signal(
        @Nullable Integer done,
        @Nullable Report report,
        @Nullable String failure) {}
