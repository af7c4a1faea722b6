package org.studyloom.redcap;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Enrolment;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Enrols participants from their REDCap records. Callers check permissions. */
@Service
class RedcapEnrolment {
    static final Set<String> IDENTIFYING = Set.of("email", "phone", "date_of_birth");
    private static final int MAX_AT_ONCE = 500;

    private final ConnectionRows connections;
    private final Studies studies;
    private final Participants participants;
    private final Enrolment enrolment;
    private final Trail trail;
    private final Transactions transactions;

    RedcapEnrolment(
            ConnectionRows connections,
            Studies studies,
            Participants participants,
            Enrolment enrolment,
            Trail trail,
            Transactions transactions) {
        this.connections = connections;
        this.studies = studies;
        this.participants = participants;
        this.enrolment = enrolment;
        this.trail = trail;
        this.transactions = transactions;
    }

    /** Why the record could not be enrolled, in words that quote no contact detail. */
    List<String> problems(Site site, Pull.Pulled record) {
        if (!record.withheld().isEmpty()) {
            return List.of("The token may not export " + String.join(", ", record.withheld())
                    + ". Give it that right in REDCap, or change the site's fields to read.");
        }
        try {
            enrolment.check(site.studyId(), record.at(site));
            return List.of();
        } catch (Refusal refusal) {
            return refusal.findings().stream()
                    .map(finding -> switch (Objects.toString(finding.path(), "")) {
                        case "email" -> "The email address in REDCap is not valid.";
                        case "phone" -> "The phone number in REDCap is not valid, or lacks its country code.";
                        case "date_of_birth" -> "The date of birth in REDCap is not valid.";
                        default -> finding.message();
                    })
                    .toList();
        }
    }

    /** Reads the records afresh, and enrols all or none. Someone who is already enrolled at the site is passed over. */
    int enrol(Site site, List<String> codes) {
        if (codes.isEmpty() || codes.size() > MAX_AT_ONCE) {
            throw Refusal.invalid("codes", "Choose between 1 and " + MAX_AT_ONCE + " records.");
        }
        Connection connection = connections.require(site.id());
        Pull pull = new Pull(connections.api(connection), studies.get(site.studyId()), connection.settings());
        Set<String> ids = new HashSet<>(pull.ids());
        List<Finding> errors = new ArrayList<>();
        codes.stream()
                .filter(code -> !ids.contains(code))
                .forEach(code ->
                        errors.add(Finding.atPath("codes", "REDCap has no record " + code + " for this site.")));
        List<Pull.Pulled> records = new ArrayList<>();
        pull.forEach(codes.stream().filter(ids::contains).distinct().toList(), Set.of(), records::add);
        for (Pull.Pulled record : records) {
            problems(site, record)
                    .forEach(problem -> errors.add(Finding.atPath("codes", record.code() + ": " + problem)));
        }
        if (!errors.isEmpty()) {
            throw Refusal.invalid(errors);
        }
        return transactions.retrying(() -> {
            List<Participant> enrolled = records.stream()
                    .filter(record -> participants
                            .find(site.studyId(), record.code())
                            .filter(known -> known.siteId().equals(site.id()))
                            .isEmpty())
                    .map(record -> enrolment.enrol(site.studyId(), record.at(site)))
                    .toList();
            enrolled.forEach(participant -> trail.record(participant
                    .audit("redcap.pulled", participant.code() + " was enrolled from REDCap")
                    .subject("redcap_connection", connection.id())
                    .detail("fields", connection.settings().pull())));
            return enrolled.size();
        });
    }
}
