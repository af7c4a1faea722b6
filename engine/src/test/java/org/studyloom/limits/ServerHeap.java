package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a class unless the JVM has no more heap than a server. A name in {@code AtLimit} keeps it out of other runs. */
public final class ServerHeap implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        assertThat(Runtime.getRuntime().maxMemory())
                .as("the heap, which `ops/test limits` caps")
                .isLessThanOrEqualTo(512L * Cases.MEGABYTE);
    }
}
