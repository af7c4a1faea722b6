package org.studyloom.scoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

/**
 * A step as one version of a battery gives it.
 *
 * @param latest whether that is the battery's latest version
 */
record Administration(String battery, int batteryVersion, boolean latest, InstrumentStep step) {
    /** The same for two steps exactly when their scores can be compared. Practice does not count towards a score. */
    static String settingOf(InstrumentStep step) {
        ObjectNode parameters = step.parameters().deepCopy();
        parameters.remove("practice_trials");
        return Hashes.sha256(Json.canonical(List.of(step.type(), step.version(), parameters)));
    }

    String describe() {
        return battery + ", version " + batteryVersion;
    }
}
