package org.studyloom.instrument;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** One thing in a battery's order. Its key is unique in the battery. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = InstrumentStep.class, name = "instrument"),
    @JsonSubTypes.Type(value = Step.Instructions.class, name = "instructions"),
    @JsonSubTypes.Type(value = Step.Break.class, name = "break")
})
public sealed interface Step permits InstrumentStep, Step.Instructions, Step.Break {
    String key();

    record Instructions(String key, LocalisedText title, LocalisedText text) implements Step {}

    record Break(String key, int seconds, boolean skippable) implements Step {}
}
