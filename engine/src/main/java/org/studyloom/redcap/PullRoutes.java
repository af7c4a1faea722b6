package org.studyloom.redcap;

import java.util.List;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Reading from REDCap, for coordinators who enrol and for data managers who check. */
@RestController
class PullRoutes {
    private static final String SITE = "/api/studies/{studyId}/sites/{siteId}/redcap";

    private final Access access;
    private final Studies studies;
    private final ConnectionRows connections;
    private final Reconciler reconciler;
    private final RedcapEnrolment enrolment;

    record Chosen(List<String> codes) {}

    record Enrolled(int count) {}

    PullRoutes(
            Access access,
            Studies studies,
            ConnectionRows connections,
            Reconciler reconciler,
            RedcapEnrolment enrolment) {
        this.access = access;
        this.studies = studies;
        this.connections = connections;
        this.reconciler = reconciler;
        this.enrolment = enrolment;
    }

    /** The ids of the connected sites that the caller may reconcile. */
    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/studies/{studyId}/redcap/sites")
    List<UUID> redcapSites(@PathVariable UUID studyId) {
        return connections.in(studyId).stream()
                .map(Connection::siteId)
                .filter(siteId -> mayReconcile(studyId, siteId))
                .toList();
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @Affects(Affects.Part.NOTHING)
    @PostMapping(SITE + "/reconciliation")
    Reconciliation reconcile(@PathVariable UUID studyId, @PathVariable UUID siteId) {
        Site site = ConnectionRoutes.siteOf(studies, studyId, siteId);
        if (!mayReconcile(studyId, siteId)) {
            throw Refusal.forbidden("Your role does not let you compare this site with REDCap.");
        }
        try {
            return reconciler.reconcile(site);
        } catch (RedcapFault fault) {
            throw fault.refusal();
        }
    }

    @Requires(Permission.ENROL)
    @PostMapping(SITE + "/enrolments")
    Enrolled enrolFromRedcap(@PathVariable UUID studyId, @PathVariable UUID siteId, @RequestBody Chosen chosen) {
        Site site = ConnectionRoutes.siteOf(studies, studyId, siteId);
        access.require(Permission.ENROL, studyId, siteId);
        try {
            return new Enrolled(enrolment.enrol(site, Refusal.required("codes", chosen.codes())));
        } catch (RedcapFault fault) {
            throw fault.refusal();
        }
    }

    private boolean mayReconcile(UUID studyId, UUID siteId) {
        return access.allows(Permission.VIEW_PARTICIPANTS, studyId, siteId)
                && (access.allows(Permission.ENROL, studyId, siteId)
                        || access.allows(Permission.WORK_SYNC_LOG, studyId, siteId));
    }
}
