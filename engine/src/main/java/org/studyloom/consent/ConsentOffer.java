package org.studyloom.consent;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.instrument.LocalisedText;

/**
 * The consent form as a device gets it, without the right answers.
 *
 * @param signed the newest version that the participant has signed and not withdrawn
 */
public record ConsentOffer(Form form, @Nullable Signed signed) {
    record Form(
            UUID id,
            int version,
            boolean required,
            List<String> languages,
            LocalisedText title,
            LocalisedText privacyNotice,
            LocalisedText text,
            List<Question> questions) {}

    record Question(LocalisedText text, List<LocalisedText> options) {}

    record Signed(UUID id, int version, Instant signedAt, boolean onPaper) {
        static Signed of(ConsentSignature signature) {
            return new Signed(signature.id(), signature.version(), signature.signedAt(), signature.onPaper());
        }
    }

    static ConsentOffer of(ConsentForm form, Optional<ConsentSignature> signature) {
        ConsentText text = form.content();
        List<Question> questions = text.questions().stream()
                .map(question -> new Question(question.text(), question.options()))
                .toList();
        return new ConsentOffer(
                new Form(
                        form.id(),
                        form.version(),
                        text.required(),
                        text.languages(),
                        text.title(),
                        text.privacyNotice(),
                        text.text(),
                        questions),
                signature.map(Signed::of).orElse(null));
    }
}
