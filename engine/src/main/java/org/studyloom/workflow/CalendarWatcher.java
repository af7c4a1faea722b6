package org.studyloom.workflow;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.camunda.bpm.engine.spring.SpringTransactionContext;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.studyloom.calendar.CalendarChanged;
import org.studyloom.participant.EnrolmentsPending;
import org.studyloom.platform.Actor;

/**
 * Has the processes follow a changed calendar as the last act of the transaction that changed it. By then everything
 * that a gateway may read is stored, and if a process step made the change, the engine has written that step.
 */
@Component
class CalendarWatcher {
    private final ScheduleProcesses processes;

    CalendarWatcher(ScheduleProcesses processes) {
        this.processes = processes;
    }

    @EventListener
    void on(CalendarChanged changed) {
        pending().participants.add(changed.participantId());
    }

    /** So that an import's progress is true, and does not end in a long wait for its commit. */
    @EventListener(EnrolmentsPending.class)
    void catchUp() {
        pending().beforeCommit(false);
        releaseFinishedCommands();
    }

    /**
     * Each of the engine's commands leaves a callback on the transaction, which keeps all that the command read: some
     * 50 kB for a participant. Its work is already written. All that the callback would do is wake the job executor,
     * which looks every second anyway.
     */
    private static void releaseFinishedCommands() {
        List<TransactionSynchronization> all = TransactionSynchronizationManager.getSynchronizations();
        TransactionSynchronizationManager.clearSynchronization();
        TransactionSynchronizationManager.initSynchronization();
        all.stream()
                .filter(callback -> callback.getClass().getEnclosingClass() != SpringTransactionContext.class)
                .forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    private Pending pending() {
        Pending pending = (Pending) TransactionSynchronizationManager.getResource(this);
        if (pending == null) {
            pending = new Pending();
            TransactionSynchronizationManager.bindResource(this, pending);
            TransactionSynchronizationManager.registerSynchronization(pending);
        }
        return pending;
    }

    private final class Pending implements TransactionSynchronization {
        private final Set<UUID> participants = new LinkedHashSet<>();

        /** Following can change the calendar again. That ends, because each such change passes a step for good. */
        @Override
        public void beforeCommit(boolean readOnly) {
            while (!participants.isEmpty()) {
                UUID next = participants.iterator().next();
                participants.remove(next);
                Actor.asSystem(() -> processes.follow(next));
            }
        }

        @Override
        public void afterCompletion(int status) {
            TransactionSynchronizationManager.unbindResource(CalendarWatcher.this);
        }
    }
}
