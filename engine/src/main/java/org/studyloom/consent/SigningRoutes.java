package org.studyloom.consent;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.ForParticipant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Refusal;

/** What a participant does about their own consent. */
@RestController
@ForParticipant
class SigningRoutes {
    private final Consents consents;
    private final Withdrawals withdrawals;
    private final Participants participants;

    /** @param answers the position of the chosen option for each question */
    record Answers(UUID formId, List<@Nullable Integer> answers) {}

    record Marking(List<Integer> wrong) {}

    record Signing(UUID formId, @Nullable List<@Nullable Integer> answers, String name, String language) {}

    record Leaving(@Nullable String reason) {}

    SigningRoutes(Consents consents, Withdrawals withdrawals, Participants participants) {
        this.consents = consents;
        this.withdrawals = withdrawals;
        this.participants = participants;
    }

    @PostMapping("/api/participants/self/consent-answers")
    Marking mark(@RequestBody Answers form) {
        ConsentForm current =
                consents.current(participants.get(Actor.current().id()), Refusal.required("form_id", form.formId()));
        return new Marking(current.content().wrong(Refusal.required("answers", form.answers())));
    }

    @Affects(Part.CONDUCT)
    @PostMapping("/api/participants/self/consents")
    ConsentOffer.Signed sign(@RequestBody Signing form) {
        return ConsentOffer.Signed.of(consents.sign(
                Actor.current().id(),
                Refusal.required("form_id", form.formId()),
                form.answers() == null ? List.of() : form.answers(),
                form.name(),
                form.language()));
    }

    @PostMapping("/api/participants/self/withdrawal")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdraw(@RequestBody Leaving form) {
        withdrawals.withdraw(Actor.current().id(), form.reason());
    }
}
