package org.studyloom.notification;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.link.DeviceClaim;
import org.studyloom.link.Links;
import org.studyloom.link.SignIns;
import org.studyloom.participant.Participant;
import org.studyloom.workflow.NotificationWorker;
import org.studyloom.workflow.TimeTravel;

/** A study with no schedule, so that the only messages are those that a test queues. It is 10:00 in Berlin. */
abstract class MessagingTest extends EngineTest {
    static final Duration WEEK = Duration.ofDays(7);

    @Autowired
    Staff staff;

    @Autowired
    Notifications notifications;

    @Autowired
    NotificationWorker worker;

    @Autowired
    OutsideService outside;

    @Autowired
    SignIns signIns;

    @Autowired
    private Links links;

    @Autowired
    private Trail trail;

    @Autowired
    private TimeTravel timeTravel;

    Staff.TestStudy study;
    Caller admin;

    @BeforeEach
    void setUpStudy() throws Exception {
        outside.reset();
        study = staff.study();
        admin = staff.as(Role.STUDY_ADMIN, study);
    }

    /** About a window of its own that opens now. */
    Notice notice(Participant to, String template, Channel channel, Duration open) {
        UUID window = UUID.randomUUID();
        return new Notice(
                to.id(),
                window,
                window.toString(),
                template,
                channel,
                "Baseline",
                clock.instant(),
                clock.instant().plus(open));
    }

    void send(Participant to, Channel channel) {
        notifications.queue(notice(to, "window_open", channel, WEEK));
        worker.drain();
    }

    void pass(Duration time) {
        timeTravel.advanceTo(clock.instant().plus(time));
    }

    Caller deviceOf(Participant participant) {
        return Caller.bearer(mvc, signIn(links.issue(participant.id())).token());
    }

    SignIns.DeviceToken signIn(String link) {
        return signIns.withLink(
                link.substring(link.indexOf('#') + 1), new DeviceClaim(UUID.randomUUID(), "Test", false, true));
    }

    /** Newest first. */
    JsonNode log() throws Exception {
        return Caller.json(admin.get("/api/studies/{id}/messages?size=500", study.id()))
                .get("items");
    }

    List<String> statuses() throws Exception {
        return log().findValuesAsText("status");
    }

    List<String> tasks(String status) {
        return jdbc.sql("select title from staff_task where study_id = ? and kind = 'failed_delivery' and status = ?")
                .params(study.id(), status)
                .query(String.class)
                .list();
    }

    List<String> actions(Participant participant) {
        return trail.about(participant.id()).stream().map(RecordedEntry::action).toList();
    }

    /** Everything that the log, the tasks and the trail hold about the study, as text. */
    String everythingKept() {
        return jdbc.sql("""
                select string_agg(kept, ' ') from (
                    select m::text as kept from message m where study_id = :study
                    union all select t::text from staff_task t where study_id = :study
                    union all select body from audit_entry where study_id = :study) as all_rows
                """).param("study", study.id()).query(String.class).single();
    }
}
