package org.studyloom.instrument;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.studyloom.platform.Json;

/** Reads a battery of built-in instruments, without a study. */
public final class BuiltInBattery {
    private BuiltInBattery() {}

    public static Battery read(byte[] file) {
        return BatteryFile.read(
                Json.parse(file),
                (code, version) -> Optional.empty(),
                (id, version) -> Optional.empty(),
                List.of(),
                new UUID(0, 0));
    }
}
