package org.studyloom.consent;

/** The fixed words of a consent copy. {@code agreement} is the sentence that the participant ticked in the app. */
record CopyLabels(
        String version,
        String privacyNotice,
        String consent,
        String questions,
        String signature,
        String agreement,
        String name,
        String participant,
        String signedAt,
        String withdrawnAt,
        String fingerprint) {
    static CopyLabels in(String language) {
        return switch (language) {
            case "fr" ->
                new CopyLabels(
                        "Version",
                        "Avis de confidentialité",
                        "Consentement",
                        "Questions de compréhension et réponses données",
                        "Signature",
                        "J’ai lu et compris ce formulaire, et j’accepte de participer.",
                        "Nom saisi",
                        "Participant",
                        "Signé le",
                        "Retiré le",
                        "SHA-256 du formulaire");
            case "es" ->
                new CopyLabels(
                        "Versión",
                        "Aviso de privacidad",
                        "Consentimiento",
                        "Preguntas de comprensión y respuestas dadas",
                        "Firma",
                        "He leído y entendido este formulario, y acepto participar.",
                        "Nombre escrito",
                        "Participante",
                        "Firmado el",
                        "Retirado el",
                        "SHA-256 del formulario");
            default ->
                new CopyLabels(
                        "Version",
                        "Privacy notice",
                        "Consent",
                        "Comprehension questions and the answers given",
                        "Signature",
                        "I have read and understood this form, and I agree to take part.",
                        "Typed name",
                        "Participant",
                        "Signed on",
                        "Withdrawn on",
                        "SHA-256 of the form");
        };
    }
}
