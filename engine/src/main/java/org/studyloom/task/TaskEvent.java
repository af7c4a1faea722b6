package org.studyloom.task;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What happened to a task, announced inside the transaction that did it. */
public sealed interface TaskEvent {
    record Raised(UUID taskId, Concern concern) implements TaskEvent {}

    record Assigned(UUID taskId, @Nullable UUID accountId) implements TaskEvent {}

    record Resolved(StaffTask task) implements TaskEvent {}

    record Closed(UUID taskId) implements TaskEvent {}
}
