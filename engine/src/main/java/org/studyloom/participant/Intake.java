package org.studyloom.participant;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.study.Site;
import org.studyloom.study.Study;

/**
 * Fits new participants to a study: finds their site, arm and language, and fills in what was left out.
 *
 * @param sites the sites at which the caller may enrol
 */
record Intake(Study study, List<Site> sites, Instant now) {

    /** Someone who can be enrolled, unless their code is taken. */
    record Candidate(Participant participant, Contact contact) {}

    /** Refuses with a finding for each field at fault. */
    Candidate admit(NewParticipant given, long seed) {
        Fields fields = new Fields(null);
        NewParticipant tidy = fields.tidy(given);
        Optional<Site> site = site(tidy.site(), fields);
        String arm = tidy.arm() == null ? null : choose("arm", tidy.arm(), study.arms(), fields);
        String language = tidy.language() == null
                ? study.languages().get(0)
                : choose("language", tidy.language(), study.languages(), fields);
        ZoneId zone =
                tidy.timezone() == null ? site.map(Site::zone).orElse(ZoneOffset.UTC) : ZoneId.of(tidy.timezone());
        Contact contact = fields.contact(
                new Contact(tidy.email(), tidy.phone(), tidy.dateOfBirth()), LocalDate.ofInstant(now, zone));
        fields.refuseIfFaulty();
        Instant enrolledAt = tidy.enrollmentDate() == null
                ? now.truncatedTo(ChronoUnit.MICROS)
                : tidy.enrollmentDate().atStartOfDay(zone).toInstant();
        return new Candidate(
                new Participant(
                        UUID.randomUUID(),
                        study.id(),
                        site.orElseThrow().id(),
                        tidy.code(),
                        arm,
                        language,
                        zone,
                        seed,
                        Participant.Status.ACTIVE,
                        enrolledAt),
                contact);
    }

    private Optional<Site> site(@Nullable String given, Fields fields) {
        List<Site> matches = given == null ? sites : matching(Site::code, given);
        if (given != null && matches.isEmpty()) {
            matches = matching(Site::name, given);
        }
        if (matches.size() == 1) {
            return Optional.of(matches.get(0));
        }
        String choices = sites.stream().map(Site::code).collect(Collectors.joining(", "));
        if (sites.isEmpty()) {
            fields.fault("site", "This study has no site yet. Add one in its settings.");
        } else if (given == null) {
            fields.fault("site", "Choose a site: " + choices + ".");
        } else {
            fields.fault(
                    "site", "\"" + given + "\" is not a site at which you can enrol. Choose from: " + choices + ".");
        }
        return Optional.empty();
    }

    private List<Site> matching(Function<Site, String> label, String given) {
        return sites.stream()
                .filter(site -> label.apply(site).equalsIgnoreCase(given))
                .toList();
    }

    private static String choose(String field, String given, List<String> choices, Fields fields) {
        Optional<String> match =
                choices.stream().filter(given::equalsIgnoreCase).findFirst();
        if (match.isEmpty()) {
            String offered = choices.isEmpty() ? "It has none." : "Choose from: " + String.join(", ", choices) + ".";
            fields.fault(field, "This study has no " + field + " \"" + given + "\". " + offered);
        }
        return match.orElse(given);
    }
}
