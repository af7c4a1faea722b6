package org.studyloom.link;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Sql;
import org.studyloom.study.Studies;

/** Where staff give and take away participants' access. */
@RestController
class LinkRoutes {
    private final JdbcClient jdbc;
    private final Participants participants;
    private final Studies studies;
    private final Links links;
    private final ParticipantPasswords passwords;
    private final Revocations revocations;
    private final AccessPolicies policies;
    private final Settings settings;
    private final Clock clock;

    record ParticipantAccess(
            List<Link> links,
            List<KnownDevice> devices,
            @Nullable Instant passwordSetAt,
            boolean deviceBinding) {}

    /** A personal device stays listed after its sign-in ends, since it may still be the bound one. */
    record KnownDevice(UUID id, String label, boolean supervised, boolean signedIn, Instant lastSeenAt) {}

    record LinkOrder(boolean supervised) {}

    record IssuedPassword(String url, String study, String code, String password) {}

    record Revocation(String reason) {}

    LinkRoutes(
            JdbcClient jdbc,
            Participants participants,
            Studies studies,
            Links links,
            ParticipantPasswords passwords,
            Revocations revocations,
            AccessPolicies policies,
            Settings settings,
            Clock clock) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.studies = studies;
        this.links = links;
        this.passwords = passwords;
        this.revocations = revocations;
        this.policies = policies;
        this.settings = settings;
        this.clock = clock;
    }

    @Requires(Permission.VIEW_STUDY)
    @GetMapping("/api/studies/{studyId}/access-policy")
    AccessPolicy accessPolicy(@PathVariable UUID studyId) {
        return policies.of(studyId);
    }

    @Requires(Permission.MANAGE_STUDY)
    @PutMapping("/api/studies/{studyId}/access-policy")
    AccessPolicy setAccessPolicy(@PathVariable UUID studyId, @RequestBody AccessPolicy policy) {
        policies.set(studyId, policy);
        return policy;
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/access")
    ParticipantAccess participantAccess(@PathVariable UUID id) {
        boolean binding = policies.of(managed(id).studyId()).deviceBinding();
        return new ParticipantAccess(
                links.working(id), devices(id), passwords.setAt(id).orElse(null), binding);
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @PostMapping("/api/participants/{id}/links")
    @ResponseStatus(HttpStatus.CREATED)
    Links.IssuedLink issueLink(@PathVariable UUID id, @RequestBody LinkOrder order) {
        return links.issueByHand(managed(id), order.supervised() ? Link.Kind.SUPERVISED : Link.Kind.PERSONAL);
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @PostMapping("/api/participants/{id}/password")
    IssuedPassword issuePassword(@PathVariable UUID id) {
        Participant participant = managed(id);
        String study = studies.get(participant.studyId()).code();
        return new IssuedPassword(settings.url("/run/"), study, participant.code(), passwords.renew(participant));
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @Affects(Part.ACCESS)
    @PostMapping("/api/participants/{id}/links/{linkId}/revoke")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeLink(@PathVariable UUID id, @PathVariable UUID linkId, @RequestBody Revocation form) {
        revocations.revokeLink(managed(id), linkId, Refusal.requiredReason(form.reason()));
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @Affects(Part.ACCESS)
    @PostMapping("/api/participants/{id}/devices/{deviceId}/revoke")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeDevice(@PathVariable UUID id, @PathVariable UUID deviceId, @RequestBody Revocation form) {
        revocations.revokeDevice(managed(id), deviceId, Refusal.requiredReason(form.reason()));
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @Affects(Part.ACCESS)
    @PostMapping("/api/participants/{id}/access/revoke")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeAccess(@PathVariable UUID id, @RequestBody Revocation form) {
        revocations.revokeAll(managed(id), Refusal.requiredReason(form.reason()));
    }

    private Participant managed(UUID id) {
        return participants.visible(id, Permission.MANAGE_PARTICIPANTS);
    }

    private List<KnownDevice> devices(UUID participantId) {
        return jdbc.sql("""
                        select device_id, max(device_label) as label, bool_and(supervised) as supervised,
                               bool_or(expires_at > :now) as signed_in, max(last_seen_at) as last_seen_at
                        from participant_sign_in
                        where participant_id = :id and revoked_at is null and (not supervised or expires_at > :now)
                        group by device_id order by last_seen_at desc
                        """)
                .param("id", participantId)
                .param("now", Sql.time(clock.instant()))
                .query((row, number) -> new KnownDevice(
                        Sql.id(row, "device_id"),
                        row.getString("label"),
                        row.getBoolean("supervised"),
                        row.getBoolean("signed_in"),
                        Sql.instant(row, "last_seen_at")))
                .list();
    }
}
