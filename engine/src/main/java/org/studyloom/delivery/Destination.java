package org.studyloom.delivery;

import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A kind of system that Studyloom sends to. Each bean of this type gets a topic and a thread of its own. */
public interface Destination {
    /** The word in the log and in addresses, such as {@code redcap}. */
    String kind();

    /** What staff call it, as it reads after "sent to". */
    String name();

    /** The most deliveries that {@link #send} is given at once. */
    default int batchSize() {
        return 1;
    }

    /**
     * Makes one attempt, with no transaction open. It may be made twice, so it must be idempotent.
     *
     * @param batch all for one target, oldest first
     * @return a receipt for each delivery's id
     */
    Map<UUID, Receipt> send(UUID targetId, List<Delivery> batch);
}
