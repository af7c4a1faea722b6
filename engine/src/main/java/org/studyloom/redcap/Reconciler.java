package org.studyloom.redcap;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Scope;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Transactions;
import org.studyloom.redcap.Placements.Placement;
import org.studyloom.redcap.Pull.Pulled;
import org.studyloom.redcap.Reconciliation.Difference;
import org.studyloom.redcap.Reconciliation.Enrolled;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.Field;
import org.studyloom.redcap.mapping.MappedRecord;
import org.studyloom.redcap.mapping.Mapping;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Compares a site with its project: who is in which, the pulled fields, and the values that were pushed. */
@Service
class Reconciler {
    private final ConnectionRows connections;
    private final MappingRows mappings;
    private final Placements placements;
    private final Pushes pushes;
    private final SessionValues values;
    private final Studies studies;
    private final Participants participants;
    private final RedcapEnrolment enrolment;
    private final Sessions sessions;
    private final Access access;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    Reconciler(
            ConnectionRows connections,
            MappingRows mappings,
            Placements placements,
            Pushes pushes,
            SessionValues values,
            Studies studies,
            Participants participants,
            RedcapEnrolment enrolment,
            Sessions sessions,
            Access access,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.connections = connections;
        this.mappings = mappings;
        this.placements = placements;
        this.pushes = pushes;
        this.values = values;
        this.studies = studies;
        this.participants = participants;
        this.enrolment = enrolment;
        this.sessions = sessions;
        this.access = access;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** It changes nothing on either side. Values that the caller may not see are compared but not shown. */
    Reconciliation reconcile(Site site) {
        Connection connection = connections.require(site.id());
        Pull pull = new Pull(connections.api(connection), studies.get(site.studyId()), connection.settings());
        Map<String, Participant> enrolled = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        participants.in(new Scope(site.studyId(), true, Set.of())).forEach(one -> enrolled.put(one.code(), one));
        // Where sites share a project without groups, a record that another site has enrolled is that site's.
        List<String> ids = pull.ids().stream()
                .filter(id ->
                        !enrolled.containsKey(id) || enrolled.get(id).siteId().equals(site.id()))
                .toList();
        Comparison comparison = new Comparison(site, pull.dictionary());
        List<Reconciliation.OnlyThere> onlyThere = new ArrayList<>();
        pull.forEach(ids, comparison.fields(), record -> {
            comparison.unreadable.addAll(record.withheld());
            Participant participant = enrolled.remove(record.code());
            if (participant == null) {
                onlyThere.add(new Reconciliation.OnlyThere(
                        record.code(),
                        record.columns().get("arm"),
                        record.columns().get("enrollment_date"),
                        enrolment.problems(site, record)));
            } else {
                comparison.add(participant, record);
            }
        });
        Reconciliation result = new Reconciliation(
                clock.instant(),
                comparison.matching.size(),
                comparison.differing.size(),
                comparison.matching,
                comparison.differing,
                enrolled.values().stream()
                        .filter(one -> one.siteId().equals(site.id()))
                        .map(one -> new Enrolled(one.id(), one.code()))
                        .toList(),
                onlyThere,
                comparison.differences,
                List.copyOf(comparison.unreadable));
        transactions.run(() -> trail.record(AuditEntry.of("redcap.reconciled", site.name() + " compared with REDCap")
                .study(site.studyId())
                .site(site.id())
                .subject("redcap_connection", connection.id())
                .detail("matched", result.matched())
                .detail("different", result.different())
                .detail("only_here", result.onlyHere().size())
                .detail("only_there", result.onlyThere().size())
                .detail("identities_shown", comparison.showsIdentities)));
        return result;
    }

    private final class Comparison {
        private final Dictionary dictionary;
        private final Scope scope;
        private final List<StoredMapping> active;
        private final boolean showsIdentities;
        private final boolean showsData;
        private final List<Difference> differences = new ArrayList<>();
        private final Set<String> unreadable = new TreeSet<>();
        private final List<Enrolled> matching = new ArrayList<>();
        private final List<Enrolled> differing = new ArrayList<>();

        Comparison(Site site, Dictionary dictionary) {
            this.dictionary = dictionary;
            scope = new Scope(site.studyId(), false, Set.of(site.id()));
            active = mappings.in(site.studyId()).stream()
                    .filter(stored -> stored.active() && stored.mapping().covers(site.code()))
                    .toList();
            showsIdentities = access.allows(Permission.VIEW_IDENTITIES, site.studyId(), site.id());
            showsData = access.allows(Permission.VIEW_DATA, site.studyId(), site.id())
                    && access.instruments(Permission.VIEW_DATA, site.studyId()).isAll();
        }

        Set<String> fields() {
            return active.stream()
                    .flatMap(stored -> stored.mapping().columns(dictionary).stream())
                    .map(column -> dictionary.owner(column).orElseThrow().name())
                    .collect(Collectors.toSet());
        }

        void add(Participant participant, Pulled record) {
            List<Difference> found = new ArrayList<>();
            compareDetails(participant, record, found);
            if (!active.isEmpty()) {
                List<Placement> placed = placements.of(participant.id());
                sessions.forEach(
                        scope,
                        SessionFilter.NONE.ofParticipant(participant.id()).counting(),
                        scored -> active.stream()
                                .filter(stored -> stored.covers(scored))
                                .filter(stored -> !pushes.awaitsSignature(
                                        stored, scored.session().id()))
                                .forEach(stored -> compareSession(stored, scored, placed, record, found)));
            }
            (found.isEmpty() ? matching : differing).add(new Enrolled(participant.id(), participant.code()));
            found.stream()
                    .limit(Reconciliation.MAX_DIFFERENCES - differences.size())
                    .forEach(differences::add);
        }

        /** A field that is empty in REDCap is not a difference: it has nothing to pull. */
        private void compareDetails(Participant participant, Pulled record, List<Difference> found) {
            Contact contact = participants.contact(participant.id());
            record.columns().forEach((column, there) -> {
                Object here = switch (column) {
                    case "arm" -> participant.arm();
                    case "language" -> participant.language();
                    case "email" -> contact.email();
                    case "phone" -> contact.phone();
                    case "date_of_birth" -> contact.dateOfBirth();
                    default -> LocalDate.ofInstant(participant.enrolledAt(), participant.zone());
                };
                if (!there.equalsIgnoreCase(Objects.toString(here, ""))) {
                    boolean shown = showsIdentities || !RedcapEnrolment.IDENTIFYING.contains(column);
                    found.add(new Difference(
                            participant.id(),
                            participant.code(),
                            null,
                            null,
                            null,
                            column,
                            shown ? Objects.toString(here, "") : null,
                            shown ? there : null,
                            !shown));
                }
            });
        }

        private void compareSession(
                StoredMapping stored,
                ScoredSession scored,
                List<Placement> placed,
                Pulled record,
                List<Difference> found) {
            Mapping mapping = stored.mapping();
            Session session = scored.session();
            String event = mapping.eventFor(session.visitCode(), scored.arm()).orElse("");
            Optional<Placement> place = placed.stream()
                    .filter(one -> one.sessionId().equals(session.id())
                            && one.mappingId().equals(stored.id()))
                    .filter(one -> one.event().equals(event))
                    .findFirst();
            Map<String, String> ours = MappedRecord.of(mapping, dictionary, values.of(scored), false)
                    .record();
            Set<String> columns = new TreeSet<>(mapping.columns(dictionary));
            Optional<JsonNode> row = place.flatMap(at -> record.rows().stream()
                    .filter(one -> one.path(MappedRecord.EVENT).asText("").equals(event))
                    .filter(one -> one.path(MappedRecord.INSTRUMENT).asText("").equals(at.instrument()))
                    .filter(one ->
                            one.path(MappedRecord.INSTANCE).asText("").equals(Objects.toString(at.instance(), "")))
                    .findFirst());
            if (row.isEmpty()) {
                if (!Collections.disjoint(columns, ours.keySet())) {
                    found.add(difference(stored, scored, null, "", ""));
                }
                return;
            }
            for (String column : columns) {
                Field field = dictionary.owner(column).orElseThrow();
                String empty = field.checkbox() ? "0" : "";
                String here = ours.getOrDefault(column, empty);
                String there = row.get().path(column).asText("");
                if (!row.get().has(column)) {
                    unreadable.add(field.name());
                } else if (!MappedRecord.same(field, here, there.isEmpty() ? empty : there)) {
                    found.add(difference(stored, scored, column, here, there));
                }
            }
        }

        private Difference difference(
                StoredMapping stored, ScoredSession scored, @Nullable String column, String here, String there) {
            Session session = scored.session();
            return new Difference(
                    session.participantId(),
                    scored.participantCode(),
                    session.visitName(),
                    session.id(),
                    stored.id(),
                    column,
                    showsData ? here : null,
                    showsData ? there : null,
                    !showsData);
        }
    }
}
