package org.studyloom.access;

/** Something a member of staff may do. Routes and use cases ask for permissions, never for roles. */
public enum Permission {
    /** Manage accounts and create studies. It belongs to no study. */
    ADMINISTER("administer Studyloom", Reach.WHOLE_STUDY_ONLY),
    /** Watch and repair the installation: jobs, backups, keys and the search index. It belongs to no study. */
    OPERATE("operate Studyloom", Reach.WHOLE_STUDY_ONLY),
    VIEW_STUDY("view this study", Reach.FROM_ANY_SITE),
    MANAGE_STUDY("change this study's settings", Reach.WHOLE_STUDY_ONLY),
    GRANT_ROLES("grant roles", Reach.GRANTED_SITES),
    /** Publish batteries, schedules, decisions and message templates. */
    DESIGN("design this study", Reach.WHOLE_STUDY_ONLY),
    /** Apply a schedule version to enrolled participants. */
    AMEND("apply amendments", Reach.GRANTED_SITES),
    /** See participants by code, with their calendars and adherence. */
    VIEW_PARTICIPANTS("view participants", Reach.GRANTED_SITES),
    VIEW_IDENTITIES("view contact details", Reach.GRANTED_SITES),
    ENROL("enrol participants", Reach.GRANTED_SITES),
    /** Change contact details, anchors, zones and windows; pause and withdraw; send links. */
    MANAGE_PARTICIPANTS("manage participants", Reach.GRANTED_SITES),
    /** See sessions and scores. */
    VIEW_DATA("view sessions and scores", Reach.GRANTED_SITES),
    /** Enter a survey on a participant's behalf, and amend answers. */
    ENTER_DATA("enter and amend answers", Reach.GRANTED_SITES),
    EXPORT("export data", Reach.GRANTED_SITES),
    WORK_TASKS("work on tasks", Reach.GRANTED_SITES),
    /** Search the trail, verify it and download what was found. A monitor does so without {@link #EXPORT}. */
    SEARCH_TRAIL("search the audit trail", Reach.GRANTED_SITES),
    VIEW_REPORTS("view reports", Reach.GRANTED_SITES),
    SIGN("sign records", Reach.GRANTED_SITES),
    VERIFY_CONSENT("verify consent", Reach.GRANTED_SITES),
    LOCK("lock records", Reach.GRANTED_SITES),
    UNLOCK("unlock records", Reach.GRANTED_SITES),
    RAISE_QUERIES("raise and close queries", Reach.GRANTED_SITES),
    ANSWER_QUERIES("answer queries", Reach.GRANTED_SITES),
    /** Set up and run REDCap, FHIR and webhooks, which carry the data of every site. */
    RUN_INTEGRATIONS("run REDCap and other integrations", Reach.WHOLE_STUDY_ONLY),
    /** See what was sent to other systems, and retry or give up what failed. */
    WORK_SYNC_LOG("work on the sync log", Reach.GRANTED_SITES),
    /** Hand a participant everything held about them, contact details included. */
    EXPORT_PARTICIPANT("export a participant's own data", Reach.GRANTED_SITES),
    ERASE_IDENTITY("erase a participant's identity", Reach.GRANTED_SITES);

    /** How far the permission goes when its role is granted for a site and not for the whole study. */
    enum Reach {
        GRANTED_SITES,
        /** It covers things that all sites share and that everyone in the study needs. */
        FROM_ANY_SITE,
        /** It changes things that all sites share, so a grant for one site does not give it. */
        WHOLE_STUDY_ONLY
    }

    private final String phrase;
    private final Reach reach;

    Permission(String phrase, Reach reach) {
        this.phrase = phrase;
        this.reach = reach;
    }

    /** Completes "Your role does not let you ...". */
    String phrase() {
        return phrase;
    }

    Reach reach() {
        return reach;
    }
}
