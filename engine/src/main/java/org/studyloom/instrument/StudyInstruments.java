package org.studyloom.instrument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A kind of instrument that studies publish for themselves, such as surveys. A battery's step names one by its code,
 * and the published battery holds a copy of that version, so that it runs offline and never changes.
 */
public interface StudyInstruments {
    /** The step's {@code type}. It needs a file under {@code instruments/}. */
    String type();

    /** The step's key that holds the code. The same with {@code _version} added may pin a version. */
    String field();

    /** That version, or else the latest. */
    Optional<Release> find(UUID studyId, String code, @Nullable Integer version);

    /**
     * @param parameters what the device and the scorer get; the battery adds {@code scores} and {@code estimated_s}
     * @param seconds about how long it takes
     */
    record Release(LocalisedText name, ObjectNode parameters, int seconds, List<ScoreDefinition> scores) {}
}
