package org.studyloom.rehearsal;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.branch.SafetyWatch;
import org.studyloom.calendar.Anchors;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.participant.Enrolment;
import org.studyloom.platform.Transactions;
import org.studyloom.task.Tasks;
import org.studyloom.workflow.SteppedEngine;
import org.studyloom.workflow.Tokens;

/** The parts of the real server that a virtual participant and their staff act on. */
record Stage(
        VirtualClock clock,
        Enrolment enrolment,
        Calendar calendar,
        Anchors anchors,
        ScheduleSteps steps,
        Tasks tasks,
        SafetyWatch safety,
        DrawnScores scores,
        SteppedEngine engine,
        Tokens tokens,
        Transactions transactions,
        JdbcClient jdbc) {}
