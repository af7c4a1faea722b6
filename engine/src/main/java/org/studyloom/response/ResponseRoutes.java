package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;
import org.studyloom.schedule.WindowState;

/** Where staff read, enter and amend a participant's answers. */
@RestController
@RequestMapping("/api")
@Requires(Permission.VIEW_DATA)
class ResponseRoutes {
    private static final Set<WindowState> ENTERABLE =
            EnumSet.complementOf(EnumSet.of(WindowState.NOT_APPLICABLE, WindowState.NOT_YET_AVAILABLE));

    private final ResponseRows rows;
    private final Responses responses;
    private final Activities activities;
    private final Submissions submissions;
    private final Participants participants;
    private final Calendar calendar;
    private final Access access;
    private final Trail trail;

    record ResponseLine(
            Response response, String name, @Nullable String visit) {}

    /**
     * @param answers by question name
     * @param reason why staff and not the participant entered them
     */
    record AnswerEntry(
            Map<String, JsonNode> answers, @Nullable Instant answeredAt, String reason) {}

    /** @param answers those that change, by question name; null clears one */
    record AnswerAmendment(Map<String, JsonNode> answers, String reason) {}

    ResponseRoutes(
            ResponseRows rows,
            Responses responses,
            Activities activities,
            Submissions submissions,
            Participants participants,
            Calendar calendar,
            Access access,
            Trail trail) {
        this.rows = rows;
        this.responses = responses;
        this.activities = activities;
        this.submissions = submissions;
        this.participants = participants;
        this.calendar = calendar;
        this.access = access;
        this.trail = trail;
    }

    /** The latest version of each, newest first. */
    @GetMapping("/participants/{id}/responses")
    Page<ResponseLine> listResponses(@PathVariable UUID id, @ParameterObject PageRequest page) {
        InstrumentScope instruments =
                viewable(participants.visible(id, Permission.VIEW_DATA).studyId());
        Map<String, String> names = new HashMap<>();
        return page.slice(rows.select(
                        "participant_id = ? and " + ResponseRows.CURRENT + " and" + instruments.sql("step_key")
                                + " order by answered_at desc, recorded_at desc, id",
                        id))
                .map(response -> new ResponseLine(
                        response,
                        names.computeIfAbsent(
                                response.batteryVersionId() + response.stepKey(),
                                key -> responses.stepOf(response).name().in("en")),
                        response.windowId() == null
                                ? null
                                : calendar.window(response.windowId()).name()));
    }

    @GetMapping("/responses/{id}")
    ResponseDetail getResponse(@PathVariable UUID id) {
        return ResponseDetail.of(visible(id, Permission.VIEW_DATA), responses, rows);
    }

    @GetMapping("/responses/{id}/payload")
    ResponseEntity<byte[]> responsePayload(@PathVariable UUID id) {
        Response response = visible(id, Permission.VIEW_DATA);
        Participant participant = participants.get(response.participantId());
        access.instruments(Permission.EXPORT, participant.studyId()).require(response.stepKey());
        trail.record(participant
                .audit("response.downloaded", "Raw answers of " + participant.code() + " were downloaded")
                .subject("response", id));
        return new UserFile("response-" + id + ".json", rows.payload(id)).download();
    }

    @Requires(Permission.ENTER_DATA)
    @PostMapping("/responses/{id}/amendments")
    @ResponseStatus(HttpStatus.CREATED)
    Response amendResponse(@PathVariable UUID id, @RequestBody AnswerAmendment amendment) {
        return submissions.amend(
                visible(id, Permission.ENTER_DATA),
                Refusal.required("answers", amendment.answers()),
                Refusal.requiredReason(amendment.reason()));
    }

    /** The surveys that have opened and still lack answers, latest first. */
    @Requires(Permission.ENTER_DATA)
    @GetMapping("/participants/{id}/unanswered-surveys")
    Page<Activity.ActivitySummary> listUnansweredSurveys(@PathVariable UUID id, @ParameterObject PageRequest page) {
        Participant participant = participants.visible(id, Permission.ENTER_DATA);
        InstrumentScope instruments = viewable(participant.studyId());
        Set<String> answered = responses.answered(id);
        return page.slice(activities.of(participant, window -> ENTERABLE.contains(window.state())).stream()
                        .filter(activity -> activity.isSurvey()
                                && instruments.includes(activity.step().key())
                                && (activity.window().persistent() || !answered.contains(activity.id())))
                        .sorted(Comparator.comparing((Activity activity) -> Objects.requireNonNullElse(
                                        activity.window().opensAt(), Instant.MIN))
                                .reversed())
                        .toList())
                .map(Activity::summary);
    }

    @Requires(Permission.ENTER_DATA)
    @GetMapping("/activities/{activityInstanceId}/runtime")
    Activity.ActivityRuntime activityRuntime(@PathVariable String activityInstanceId) {
        return enterable(activityInstanceId).runtime();
    }

    @Requires(Permission.ENTER_DATA)
    @PostMapping("/activities/{activityInstanceId}/entries")
    @ResponseStatus(HttpStatus.CREATED)
    Response enterAnswers(@PathVariable String activityInstanceId, @RequestBody AnswerEntry entry) {
        Activity activity = enterable(activityInstanceId);
        return submissions.enter(
                activity,
                Refusal.required("answers", entry.answers()),
                entry.answeredAt(),
                Refusal.requiredReason(entry.reason()));
    }

    private Response visible(UUID id, Permission permission) {
        Response response = rows.get(id);
        viewable(participants.visible(response.participantId(), permission).studyId())
                .require(response.stepKey());
        return response;
    }

    private Activity enterable(String id) {
        Activity activity = activities.get(id, Permission.ENTER_DATA);
        viewable(activity.battery().studyId()).require(activity.step().key());
        return activity;
    }

    private InstrumentScope viewable(UUID studyId) {
        return access.instruments(Permission.VIEW_DATA, studyId);
    }
}
