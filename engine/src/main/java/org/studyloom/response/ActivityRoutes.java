package org.studyloom.response;

import java.time.Clock;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.ForParticipant;
import org.studyloom.access.Permission;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.WindowState;

/** A participant's activities one at a time, for a client other than the participant app. */
@RestController
@RequestMapping("/api/participants/me/activities")
@ForParticipant
class ActivityRoutes {
    private static final Set<WindowState> OPEN = EnumSet.of(WindowState.UNSTARTED, WindowState.STARTED);

    private final Activities activities;
    private final Submissions submissions;
    private final Participants participants;
    private final Clock clock;

    record SubmissionReceipt(UUID responseId, String payloadSha256) {}

    ActivityRoutes(Activities activities, Submissions submissions, Participants participants, Clock clock) {
        this.activities = activities;
        this.submissions = submissions;
        this.participants = participants;
        this.clock = clock;
    }

    /** Those of the windows that are open now. */
    @GetMapping
    Page<Activity.ActivitySummary> listOwnActivities(@ParameterObject PageRequest page) {
        Instant now = clock.instant();
        Predicate<CalendarWindow> open = window -> OPEN.contains(window.state())
                || (window.persistent()
                        && window.state() == WindowState.COMPLETED
                        && (window.closesAt() == null || now.isBefore(window.closesAt())));
        return page.slice(activities.of(participants.get(Actor.current().id()), open))
                .map(Activity::summary);
    }

    @GetMapping("/{activityInstanceId}/runtime")
    Activity.ActivityRuntime ownActivityRuntime(@PathVariable String activityInstanceId) {
        return activities.get(activityInstanceId, Permission.VIEW_DATA).runtime();
    }

    /** Takes the body as bytes, so that one that cannot be read can still be kept. */
    @PostMapping(path = "/{activityInstanceId}/submit", consumes = UserFile.NOT_A_FORM)
    SubmissionReceipt submitActivity(
            @PathVariable String activityInstanceId, @RequestBody(required = false) byte @Nullable [] body) {
        Activity activity = activities.get(activityInstanceId, Permission.VIEW_DATA);
        Response response = submissions.submit(activity, Payload.of(body == null ? new byte[0] : body));
        if (!response.accepted()) {
            throw new Refusal(
                    HttpStatus.UNPROCESSABLE_ENTITY,
                    "The answers were not recorded. They were kept for review as " + response.id() + ".",
                    response.errors());
        }
        return new SubmissionReceipt(response.id(), response.payloadSha256());
    }
}
