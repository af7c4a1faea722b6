package org.studyloom.export;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.access.Access;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Scope;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Attachment;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Decides what the caller may export, and puts each export on record. */
@Service
public class Downloads {
    private final Studies studies;
    private final Sessions sessions;
    private final Access access;
    private final Trail trail;
    private final Clock clock;

    /** @param name what people call the format */
    public record FileType(String name, String mediaType, String ending) {}

    Downloads(Studies studies, Sessions sessions, Access access, Trail trail, Clock clock) {
        this.studies = studies;
        this.sessions = sessions;
        this.access = access;
        this.trail = trail;
        this.clock = clock;
    }

    public Selection select(UUID studyId, SessionFilter filter, @Nullable String instrument) {
        InstrumentScope allowed = access.instruments(Permission.EXPORT, studyId);
        filter.check(allowed);
        if (instrument != null) {
            allowed.require(instrument);
        }
        Scope scope = access.scope(Permission.EXPORT, studyId).narrowedTo(filter.site());
        return new Selection(studies.get(studyId), scope, allowed, filter, instrument);
    }

    /** The trail has the entry before the first byte leaves, so a download that is cut short is on record too. */
    public OutputStream begin(Selection selection, String what, FileType type, HttpServletResponse response)
            throws IOException {
        long count = sessions.count(selection.scope(), selection.filter());
        String covering = ", covering " + count + (count == 1 ? " session" : " sessions");
        trail.record(
                entry(selection.study(), selection.scope(), what + " as " + type.name() + covering, selection.asked())
                        .detail("withheld", new TreeSet<>(selection.allowed().withheldKeys())));
        return attach(selection.study().code() + "-" + what, type, response);
    }

    /** For a table that is not of sessions. */
    OutputStream begin(Scope scope, Object filter, String what, FileType type, HttpServletResponse response)
            throws IOException {
        Study study = studies.get(scope.studyId());
        trail.record(entry(study, scope, what + " as " + type.name(), filter));
        return attach(study.code() + "-" + what, type, response);
    }

    /** Names the file, with today's date. It records nothing. */
    public OutputStream attach(String name, FileType type, HttpServletResponse response) throws IOException {
        String dated = name + "-" + LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        return Attachment.open(response, type.mediaType(), dated + type.ending());
    }

    private AuditEntry entry(Study study, Scope scope, String what, Object filter) {
        List<Site> sites = studies.sites(study.id()).stream()
                .filter(site -> scope.includes(site.id()))
                .toList();
        return study.audit("export.made", "Export of " + what.replace('_', ' '))
                .site(!scope.allSites() && sites.size() == 1 ? sites.get(0).id() : null)
                .detail("sites", sites.stream().map(Site::code).toList())
                .detail("filter", filter);
    }
}
