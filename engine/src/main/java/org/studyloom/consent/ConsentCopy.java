package org.studyloom.consent;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.stream.Collectors;
import org.studyloom.participant.Participant;
import org.studyloom.pdf.Pdf;

/** Sets a signed consent form as a PDF, in the language in which it was signed. */
final class ConsentCopy {
    private final ConsentForm form;
    private final ConsentSignature signature;
    private final Participant participant;
    private final String language;
    private final CopyLabels labels;

    ConsentCopy(ConsentForm form, ConsentSignature signature, Participant participant) {
        this.form = form;
        this.signature = signature;
        this.participant = participant;
        this.language = signature.language();
        this.labels = CopyLabels.in(language);
    }

    byte[] pdf(String studyName, String typedName) {
        ConsentText text = form.content();
        String version = labels.version() + " " + form.version();
        Instant withdrawnAt = signature.withdrawnAt();
        return Pdf.of(text.title().in(language), language, participant.code() + " · " + version, pdf -> {
            pdf.text(studyName + " · " + version);
            pdf.heading(labels.privacyNotice());
            pdf.text(text.privacyNotice().in(language));
            pdf.heading(labels.consent());
            pdf.text(text.text().in(language));
            if (!text.questions().isEmpty()) {
                pdf.heading(labels.questions());
                pdf.text(answers(text));
            }
            pdf.facts(
                    labels.signature(), labels.agreement(),
                    labels.name(), typedName,
                    labels.participant(), participant.code(),
                    labels.signedAt(), local(signature.signedAt()),
                    labels.withdrawnAt(), withdrawnAt == null ? null : local(withdrawnAt),
                    labels.fingerprint(), form.sha256());
        });
    }

    /** A form is signed only with every answer right. */
    private String answers(ConsentText text) {
        return text.questions().stream()
                .map(question -> question.text().in(language) + "\n– "
                        + question.options().get(question.correct()).in(language))
                .collect(Collectors.joining("\n\n"));
    }

    private String local(Instant instant) {
        return DateTimeFormatter.ofLocalizedDateTime(FormatStyle.LONG)
                .withLocale(Locale.forLanguageTag(language))
                .format(instant.atZone(participant.zone()));
    }
}
