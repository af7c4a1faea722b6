package org.studyloom.platform;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says which part of a study a route changes, and so in which states of the study it is open. Without it, a route that
 * is not a GET affects what its permission suggests: the design, enrolment, conduct or access, and otherwise the records.
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
public @interface Affects {
    Part value();

    enum Part {
        /** It only checks, previews or exports. */
        NOTHING,
        /** Who may see the study, and who can be identified in it. Both must stay in hand once it is archived. */
        ACCESS,
        /** The study's state, which has its own rules. */
        STATUS,
        /** Data, tasks, settings and unpublished drafts: anything but an archived study. */
        RECORDS,
        /** What participants are asked to do: an active or paused study. */
        CONDUCT,
        /** An active study. */
        ENROLMENT,
        /** A draft, or an active or paused study with an open amendment. */
        DESIGN
    }
}
