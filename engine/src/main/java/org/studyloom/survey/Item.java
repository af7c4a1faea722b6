package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** A line of the question map: the lasting identity of the answers to one question. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Item(
        String name,
        String itemOid,
        ValueType valueType,
        String odmDataType,
        @Nullable String codelistOid,
        String label) {}
