package org.studyloom.participant;

import java.util.UUID;
import java.util.function.Consumer;

/** What another capability would refuse at enrolment, so that an import's preview can name every such row. */
public interface EnrolmentRule {
    /** A check of the study's would-be participants, which refuses with a finding for each field at fault. */
    Consumer<Participant> in(UUID studyId);
}
