package org.studyloom.participant;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.access.Scope;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

/** Enrols everyone in a file, or nobody. A row that repeats an enrolled participant is passed over. */
@Service
public class ParticipantImport {
    private static final int BATCH = 25;

    private final Enrolment enrolment;
    private final Participants participants;
    private final List<EnrolmentRule> rules;
    private final Trail trail;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;

    /** How far an import has come. Nothing of it is kept until it has ended, and after a lost race it starts again. */
    record Progress(int done, int total) {}

    /** What importing a file would do. With any error, it would do nothing. */
    record Plan(List<Step> steps, List<Finding> errors, List<Finding> warnings) {}

    record Step(ParticipantFile.Entry entry, Intake.Candidate candidate, boolean alreadyEnrolled) {}

    ParticipantImport(
            Enrolment enrolment,
            Participants participants,
            List<EnrolmentRule> rules,
            Trail trail,
            Transactions transactions,
            ApplicationEventPublisher events) {
        this.enrolment = enrolment;
        this.participants = participants;
        this.rules = rules;
        this.trail = trail;
        this.transactions = transactions;
        this.events = events;
    }

    /** Gives those newly enrolled, at any of the study's sites. It checks no permission. */
    public List<Participant> enrolAll(UUID studyId, byte[] file) {
        return enrolAll(new Scope(studyId, true, Set.of()), file, ParticipantFile.Answers.NONE, progress -> {});
    }

    List<Participant> enrolAll(Scope scope, byte[] file, ParticipantFile.Answers answers, Consumer<Progress> watcher) {
        return transactions.retrying(() -> {
            Plan plan = plan(scope, file, answers);
            if (!plan.errors().isEmpty()) {
                throw Refusal.invalid(plan.errors());
            }
            List<Step> newcomers = plan.steps().stream()
                    .filter(step -> !step.alreadyEnrolled())
                    .toList();
            List<Participant> enrolled = new ArrayList<>();
            for (Step step : newcomers) {
                enrolled.add(enrolment.enrol(step.candidate()));
                if (enrolled.size() % BATCH == 0) {
                    events.publishEvent(new EnrolmentsPending());
                    watcher.accept(new Progress(enrolled.size(), newcomers.size()));
                }
            }
            trail.record(AuditEntry.of("participants.imported", "Participant file imported")
                    .study(scope.studyId())
                    .detail("enrolled", enrolled.size())
                    .detail("already_enrolled", plan.steps().size() - enrolled.size()));
            return enrolled;
        });
    }

    Plan plan(Scope scope, byte[] content, ParticipantFile.Answers answers) {
        ParticipantFile file = ParticipantFile.read(content, answers);
        Intake intake = enrolment.intake(scope);
        Map<String, Participant> enrolled = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        participants
                .in(new Scope(scope.studyId(), true, Set.of()))
                .forEach(participant -> enrolled.put(participant.code(), participant));
        List<Consumer<Participant>> checks =
                rules.stream().map(rule -> rule.in(scope.studyId())).toList();
        List<Step> steps = new ArrayList<>();
        List<Finding> errors = new ArrayList<>(file.errors());
        for (ParticipantFile.Entry entry : file.entries()) {
            try {
                Intake.Candidate candidate = intake.admit(entry.participant(), Enrolment.newSeed());
                Participant namesake = enrolled.get(candidate.participant().code());
                if (namesake != null) {
                    requireRepeat(entry.participant(), candidate.participant(), namesake);
                } else {
                    checks.forEach(check -> check.accept(candidate.participant()));
                }
                steps.add(new Step(entry, candidate, namesake != null));
            } catch (Refusal refusal) {
                errors.addAll(ParticipantFile.inRow(entry.row(), refusal.findings()));
            }
        }
        return new Plan(steps, ParticipantFile.byRow(errors), file.warnings());
    }

    /** An import changes nobody, so a filled cell that differs from what is stored must not pass unnoticed. */
    private void requireRepeat(NewParticipant row, Participant asRead, Participant enrolled) {
        if (!asRead.siteId().equals(enrolled.siteId())) {
            throw Refusal.invalid("code", Enrolment.codeTaken(enrolled.code()));
        }
        Contact contact = participants.contact(enrolled.id());
        Map<String, Boolean> agrees = new LinkedHashMap<>();
        agrees.put("arm", row.arm() == null || Objects.equals(asRead.arm(), enrolled.arm()));
        agrees.put("language", emptyOrEqual(row.language(), enrolled.language()));
        agrees.put("timezone", emptyOrEqual(row.timezone(), enrolled.zone().getId()));
        agrees.put("email", emptyOrEqual(row.email(), contact.email()));
        agrees.put("phone", emptyOrEqual(row.phone(), contact.phone()));
        agrees.put("date_of_birth", emptyOrEqual(row.dateOfBirth(), contact.dateOfBirth()));
        agrees.put(
                "enrollment_date",
                asRead.enrolledAt().equals(enrolled.enrolledAt())
                        || emptyOrEqual(
                                row.enrollmentDate(), LocalDate.ofInstant(enrolled.enrolledAt(), enrolled.zone())));
        String message =
                enrolled.code() + " is already enrolled with another value here, and an import changes nobody. "
                        + "Make the change on their page, or take this row out.";
        List<Finding> differences = agrees.entrySet().stream()
                .filter(column -> !column.getValue())
                .map(column -> Finding.atPath(column.getKey(), message))
                .toList();
        if (!differences.isEmpty()) {
            throw Refusal.invalid(differences);
        }
    }

    private static boolean emptyOrEqual(@Nullable Object cell, @Nullable Object stored) {
        return cell == null || cell.equals(stored);
    }
}
