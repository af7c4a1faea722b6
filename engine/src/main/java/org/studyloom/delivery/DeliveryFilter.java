package org.studyloom.delivery;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.Scope;
import org.studyloom.platform.Words;

/** The log's query parameters. */
record DeliveryFilter(
        @Nullable String destination,
        @Nullable UUID targetId,
        @Nullable UUID participantId,
        Delivery.@Nullable DeliveryStatus status) {

    String sql(Scope scope) {
        return scope.sql("d")
                + (destination == null ? "" : " and d.destination = :destination")
                + (targetId == null ? "" : " and d.target_id = :target")
                + (participantId == null ? "" : " and d.participant_id = :participant")
                + (status == null ? "" : " and d.status = :status");
    }

    Map<String, @Nullable Object> parameters() {
        Map<String, @Nullable Object> parameters = new HashMap<>();
        parameters.put("destination", destination == null ? null : destination.replace("\0", ""));
        parameters.put("target", targetId);
        parameters.put("participant", participantId);
        parameters.put("status", status == null ? null : Words.of(status));
        return parameters;
    }
}
