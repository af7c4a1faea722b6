package org.studyloom.delivery;

import java.util.UUID;

/** What a delivery's process must hear of, announced inside the transaction that did it. */
public sealed interface DeliveryEvent {
    record Queued(UUID id, String destination, UUID targetId, boolean held) implements DeliveryEvent {}

    record Released(UUID id) implements DeliveryEvent {}

    /** A failed delivery is to be tried again, or given up. */
    record Decided(UUID id, boolean retry) implements DeliveryEvent {}
}
