package org.studyloom.workflow;

import java.time.Instant;
import java.util.Date;
import java.util.UUID;
import org.camunda.bpm.engine.OptimisticLockingException;
import org.camunda.bpm.engine.delegate.DelegateExecution;
import org.camunda.bpm.engine.variable.Variables;
import org.jspecify.annotations.Nullable;
import org.studyloom.calendar.Due;
import org.studyloom.platform.Words;

/** The names that the diagrams and the code share. Schedule, visit, hold and window instances have the participant's id as their business key. */
final class Instances {
    static final String WINDOW_ID = "windowId";

    private Instances() {}

    static UUID businessKey(DelegateExecution execution) {
        return UUID.fromString(execution.getProcessBusinessKey());
    }

    /** The id of the schedule's step that called this process. A migration keeps it true with no variable to mend. */
    static String callingStep(DelegateExecution execution) {
        return stillThere(execution.getProcessInstance().getSuperExecution()).getCurrentActivityId();
    }

    /** A timer's job reads its instance before it has the participant's lock, so an upload may just have ended it. */
    static <T> T stillThere(@Nullable T partOfInstance) {
        if (partOfInstance == null) {
            throw new OptimisticLockingException("The process instance ended meanwhile");
        }
        return partOfInstance;
    }

    /** The gateway and the timer that follow read these at once, so they are never written to the database. */
    static void answer(DelegateExecution execution, Due due) {
        Instant until = due.until();
        execution.setVariable("due", Variables.stringValue(Words.of(due.what()), true));
        execution.setVariable("wakeAt", Variables.dateValue(until == null ? null : Date.from(until), true));
    }
}
