package org.studyloom.inspection;

import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.ChainWatch;
import org.studyloom.audit.ChainWatch.ChainStatus;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.study.Studies;

@RestController
@Requires(Permission.SEARCH_TRAIL)
class IntegrityRoutes {
    private final ChainWatch chain;
    private final IntegrityCheck check;
    private final Studies studies;
    private final Access access;

    IntegrityRoutes(ChainWatch chain, IntegrityCheck check, Studies studies, Access access) {
        this.chain = chain;
        this.check = check;
        this.studies = studies;
        this.access = access;
    }

    /** Cheap enough to poll. All studies share one chain. */
    @GetMapping("/api/studies/{studyId}/trail/status")
    ChainStatus getChainStatus(@PathVariable UUID studyId) {
        return chain.status();
    }

    @Requires(Permission.OPERATE)
    @GetMapping("/api/trail/status")
    ChainStatus getPlatformChainStatus() {
        return chain.status();
    }

    /** Reads the whole chain and every record at the caller's sites. */
    @Affects(Part.NOTHING)
    @PostMapping("/api/studies/{studyId}/integrity-checks")
    IntegrityCheck.IntegrityReport checkIntegrity(@PathVariable UUID studyId) {
        return check.run(studies.get(studyId), access.scope(Permission.SEARCH_TRAIL, studyId));
    }
}
