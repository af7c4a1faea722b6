package org.studyloom.platform;

import java.util.Map;
import java.util.function.Function;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * Keeps what never changes and is slow to read, for as long as the heap has room. A count would bound nothing, since one
 * published file may take a thousand times the memory of another.
 */
public final class SoftCache<K, V> {
    private final Map<K, V> values = new ConcurrentReferenceHashMap<>();

    /** It holds no lock while it loads, so two callers may both load a value. */
    public V get(K key, Function<K, V> load) {
        V value = values.get(key);
        if (value == null) {
            value = load.apply(key);
            values.put(key, value);
        }
        return value;
    }
}
