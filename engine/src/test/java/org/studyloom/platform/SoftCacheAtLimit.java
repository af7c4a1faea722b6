package org.studyloom.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.limits.Cases.MEGABYTE;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.studyloom.limits.ServerHeap;

@ExtendWith(ServerHeap.class)
class SoftCacheAtLimit {
    @Test
    void itKeepsWhatFitsAndGivesWayToWhatDoesNot() {
        SoftCache<Integer, byte[]> cache = new SoftCache<>();
        for (int key = 0; key < 50; key++) {
            assertThat(cache.get(key, any -> new byte[12 * MEGABYTE]).length).isEqualTo(12 * MEGABYTE);
        }
        assertThat(cache.get(0, any -> new byte[1]).length).isOne();
        assertThat(cache.get(0, any -> new byte[2]).length).isOne();
    }
}
