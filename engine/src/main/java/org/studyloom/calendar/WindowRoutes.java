package org.studyloom.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Refusal;

@RestController
@Requires(Permission.MANAGE_PARTICIPANTS)
class WindowRoutes {
    private final Participants participants;
    private final Calendar calendar;
    private final Remedies remedies;

    /** Give the last open day in the participant's zone, or the closing instant. */
    record Extension(@Nullable LocalDate lastDay, @Nullable Instant closesAt, String reason) {}

    WindowRoutes(Participants participants, Calendar calendar, Remedies remedies) {
        this.participants = participants;
        this.calendar = calendar;
        this.remedies = remedies;
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/windows/{id}")
    CalendarWindow getWindow(@PathVariable UUID id) {
        owner(id, Permission.VIEW_PARTICIPANTS);
        return calendar.window(id);
    }

    @Affects(Part.CONDUCT)
    @PostMapping("/api/windows/{id}/resend")
    CalendarWindow resendWindow(@PathVariable UUID id) {
        owner(id, Permission.MANAGE_PARTICIPANTS);
        remedies.resend(id);
        return calendar.window(id);
    }

    @PostMapping("/api/windows/{id}/extend")
    CalendarWindow extendWindow(@PathVariable UUID id, @RequestBody Extension extension) {
        ZoneId zone = owner(id, Permission.MANAGE_PARTICIPANTS).zone();
        Instant closesAt = When.of("last_day", extension.lastDay(), "closes_at", extension.closesAt())
                .end(zone);
        remedies.extend(id, closesAt, Refusal.requiredReason(extension.reason()));
        return calendar.window(id);
    }

    @PostMapping("/api/windows/{id}/cancel")
    CalendarWindow cancelWindow(@PathVariable UUID id, @RequestBody Reason reason) {
        owner(id, Permission.MANAGE_PARTICIPANTS);
        remedies.cancel(id, reason.checked());
        return calendar.window(id);
    }

    @PostMapping("/api/windows/{id}/mark-missed")
    CalendarWindow markWindowMissed(@PathVariable UUID id, @RequestBody Reason reason) {
        owner(id, Permission.MANAGE_PARTICIPANTS);
        remedies.markMissed(id, reason.checked());
        return calendar.window(id);
    }

    private Participant owner(UUID windowId, Permission permission) {
        return participants.visible(calendar.window(windowId).participantId(), permission);
    }
}
