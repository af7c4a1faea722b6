package org.studyloom.redcap;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.studyloom.delivery.Delivery;
import org.studyloom.delivery.Receipt;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.redcap.Placements.Placement;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.MappedRecord;
import org.studyloom.redcap.mapping.Mapping;
import org.studyloom.redcap.mapping.MappingCheck;
import org.studyloom.redcap.mapping.Values;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Sessions;

/** Puts a push's row together from the session as it stands now, and claims the row's place in the project. */
@Component
class RowComposer {
    private final MappingRows mappings;
    private final Placements placements;
    private final Pushes pushes;
    private final SessionValues values;
    private final Sessions sessions;
    private final Participants participants;

    sealed interface Composed {}

    /** @param stored what to remember once REDCap has accepted the cells */
    record Row(Map<String, String> cells, Placement stored) implements Composed {}

    record NotSent(Receipt receipt) implements Composed {}

    /** The project as it is for one batch. */
    record Target(Connection connection, Project project, Dictionary dictionary, Existing existing) {}

    RowComposer(
            MappingRows mappings,
            Placements placements,
            Pushes pushes,
            SessionValues values,
            Sessions sessions,
            Participants participants) {
        this.mappings = mappings;
        this.placements = placements;
        this.pushes = pushes;
        this.values = values;
        this.sessions = sessions;
        this.participants = participants;
    }

    Composed compose(Delivery delivery, Target target) {
        UUID participantId = Objects.requireNonNull(delivery.participantId());
        return participants.locked(
                participantId, () -> compose(Pushes.Push.of(delivery), participants.get(participantId), target));
    }

    private Composed compose(Pushes.Push push, Participant participant, Target target) {
        ScoredSession scored = sessions.get(push.sessionId());
        StoredMapping stored = mappings.find(push.mappingId())
                .filter(found -> found.active() && found.covers(scored))
                .orElse(null);
        if (stored == null) {
            return skipped("The mapping was removed, switched off or no longer covers this session.");
        }
        Mapping mapping = stored.mapping();
        List<Placement> placed = placements.of(participant.id());
        String event =
                mapping.eventFor(scored.session().visitCode(), scored.arm()).orElse("");
        Optional<Placement> own = placed.stream()
                .filter(one -> one.sessionId().equals(push.sessionId())
                        && one.mappingId().equals(push.mappingId()))
                .filter(one -> one.event().equals(event))
                .findFirst();
        if (!scored.session().counts()) {
            return own.filter(one -> !one.columns().isEmpty())
                    .map(one -> withdraw(one, participant, mapping, target))
                    .orElse(skipped("The session does not count."));
        }
        if (pushes.awaitsSignature(stored, push.sessionId())) {
            pushes.offer(stored, participant, scored);
            return skipped("The session changed after it was signed, and waits for a new signature.");
        }
        Optional<Receipt> fault = faultOfMapping(mapping, event, target).or(() -> faultOfRecord(participant, target));
        if (fault.isPresent()) {
            return new NotSent(fault.get());
        }
        String instrument = mapping.instrument();
        Integer instance = mapping.repeat() == null ? null : instance(placed, scored, mapping, target.existing());
        Values session = values.of(scored).placed(instance, null);
        MappedRecord mapped = MappedRecord.of(mapping, target.dictionary(), session, false);
        if (!mapped.errors().isEmpty()) {
            return new NotSent(Receipt.refused(sentences(mapped.errors())));
        }
        Set<String> filled = new HashSet<>(mapped.record().keySet());
        filled.retainAll(mapping.columns(target.dictionary()));
        if (filled.isEmpty() && mapping.status().isEmpty() && own.isEmpty()) {
            return skipped("None of the mapped fields has a value.");
        }
        String sha256 = Hashes.sha256(Json.canonical(mapped.record()));
        if (own.filter(one -> sha256.equals(one.sentSha256())).isPresent()) {
            return skipped("REDCap already has these values.");
        }
        Placement next = new Placement(push.sessionId(), push.mappingId(), event, instrument, instance, filled, sha256);
        Set<String> earlier = new HashSet<>(own.map(Placement::columns).orElse(Set.of()));
        List<Placement> rivals =
                placed.stream().filter(other -> sharesCells(other, next)).toList();
        if (rivals.stream().anyMatch(rival -> stillBelongs(rival, mapping, target.dictionary()))) {
            return new NotSent(Receipt.misconfigured("The mapping " + mapping.mappingName() + " would write one session"
                    + " over another. Give each visit its own event or fields, limit the mapping to one visit, or make"
                    + " the form repeat."));
        }
        for (Placement replaced : rivals) {
            if (replaced.mappingId().equals(push.mappingId())) {
                earlier.addAll(replaced.columns());
                placements.remove(replaced);
            } else {
                placements.claim(participant, replaced.without(filled));
            }
        }
        Map<String, String> cells = new LinkedHashMap<>(mapped.record());
        clear(cells, earlier, mapping, target.dictionary());
        String group = target.connection().settings().dataAccessGroup();
        if (group != null && !target.existing().hidesGroups(participant.code())) {
            cells.put(MappedRecord.GROUP, group);
        }
        earlier.addAll(filled);
        placements.claim(
                participant,
                new Placement(push.sessionId(), push.mappingId(), event, instrument, instance, earlier, null));
        return new Row(cells, next);
    }

    /** Two sessions in one row, through the same mapping or with a column in common. */
    private static boolean sharesCells(Placement one, Placement other) {
        return (one.mappingId().equals(other.mappingId()) || !Collections.disjoint(one.columns(), other.columns()))
                && !one.sessionId().equals(other.sessionId())
                && one.event().equals(other.event())
                && one.instrument().equals(other.instrument())
                && Objects.equals(one.instance(), other.instance());
    }

    /** A session gives up its place once it does not count, or neither its mapping nor this one would send it there. */
    private boolean stillBelongs(Placement rival, Mapping mapping, Dictionary dictionary) {
        ScoredSession scored = sessions.get(rival.sessionId());
        Stream<Mapping> theirs = mappings.find(rival.mappingId()).stream().map(StoredMapping::mapping);
        return scored.session().counts()
                && Stream.concat(Stream.of(mapping), theirs)
                        .filter(one -> StoredMapping.covers(one, scored))
                        .filter(one -> !Collections.disjoint(one.columns(dictionary), mapping.columns(dictionary)))
                        .map(one -> one.eventFor(scored.session().visitCode(), scored.arm()))
                        .anyMatch(event -> event.orElse("").equals(rival.event()));
    }

    /** A session keeps its number. A new one comes after all of ours, and after any that was entered in REDCap. */
    static int instance(List<Placement> placed, ScoredSession scored, Mapping mapping, Existing existing) {
        String event =
                mapping.eventFor(scored.session().visitCode(), scored.arm()).orElse("");
        String instrument = mapping.instrument();
        int last = existing.lastInstance(scored.participantCode(), event, instrument);
        for (Placement one : placed) {
            Integer instance = one.instance();
            if (instance != null
                    && one.event().equals(event)
                    && one.instrument().equals(instrument)) {
                if (one.sessionId().equals(scored.session().id())) {
                    return instance;
                }
                last = Math.max(last, instance);
            }
        }
        return last + 1;
    }

    /** Empties what was sent for a session that no longer counts. */
    private Composed withdraw(Placement placed, Participant participant, Mapping mapping, Target target) {
        if (target.existing().of(participant.code()).isEmpty()) {
            return skipped("The session does not count.");
        }
        placements.doubt(placed.sessionId(), placed.mappingId());
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put(target.dictionary().idField(), participant.code());
        if (!placed.event().isEmpty()) {
            cells.put(MappedRecord.EVENT, placed.event());
        }
        if (placed.instance() != null) {
            cells.put(MappedRecord.INSTRUMENT, placed.instrument());
            cells.put(MappedRecord.INSTANCE, placed.instance().toString());
        }
        clear(cells, placed.columns(), mapping, target.dictionary());
        mapping.status().ifPresent(status -> cells.put(status.getKey(), "0"));
        return new Row(
                cells,
                new Placement(
                        placed.sessionId(),
                        placed.mappingId(),
                        placed.event(),
                        placed.instrument(),
                        placed.instance(),
                        Set.of(),
                        null));
    }

    /** Only a column that we filled is ever emptied, so a value that someone typed into REDCap stays. */
    private static void clear(Map<String, String> cells, Set<String> earlier, Mapping mapping, Dictionary dictionary) {
        mapping.columns(dictionary).stream()
                .filter(earlier::contains)
                .sorted()
                .forEach(column -> cells.putIfAbsent(
                        column, dictionary.owner(column).orElseThrow().checkbox() ? "0" : ""));
    }

    private static Optional<Receipt> faultOfMapping(Mapping mapping, String event, Target target) {
        List<Finding> errors = new MappingCheck(mapping, target.dictionary()).errors();
        boolean noRule = event.isEmpty() && !mapping.events().isEmpty();
        Optional<String> fault = !errors.isEmpty()
                ? Optional.of(sentences(errors))
                : noRule ? Optional.empty() : target.project().checkAt(event, mapping, target.dictionary());
        return fault.map(why ->
                Receipt.misconfigured("The mapping " + mapping.mappingName() + " does not fit the project. " + why));
    }

    private static Optional<Receipt> faultOfRecord(Participant participant, Target target) {
        ConnectionSettings settings = target.connection().settings();
        String code = participant.code();
        if (!settings.createsRecords() && target.existing().of(code).isEmpty()) {
            return Optional.of(Receipt.refused("REDCap has no record " + code + ". Add it there, or let pushes create"
                    + " records in the site's REDCap settings."));
        }
        return target.existing()
                .group(code)
                .filter(group -> settings.dataAccessGroup() != null && !group.equals(settings.dataAccessGroup()))
                .map(group -> Receipt.refused(
                        "REDCap's record " + code + " is in the data access group " + group + ", not in this site's."));
    }

    private static String sentences(List<Finding> findings) {
        return findings.stream().map(Finding::message).collect(Collectors.joining(" "));
    }

    private static Composed skipped(String why) {
        return new NotSent(Receipt.skipped(why));
    }
}
