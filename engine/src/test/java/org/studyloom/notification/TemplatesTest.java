package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import jakarta.mail.internet.MimeMessage;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;
import org.studyloom.study.Study;

class TemplatesTest extends MessagingTest {
    private static final String PATH = "/api/studies/{id}/message-templates/{name}/{language}";

    @Autowired
    private Templates templates;

    @Test
    void aParticipantReadsTheirOwnLanguageDatesIncluded() throws Exception {
        MimeMessage email = receive("fr", "window_open", "Baseline");

        assertThat(email.getSubject()).isEqualTo("Test study : « Baseline » vous attend");
        assertThat(email.getContent().toString()).containsPattern("lundi 11 janvier 2027.* 10:00");
    }

    @ParameterizedTest
    @CsvSource({
        "window_open, fr-CA, en, window_open, fr",
        "window_open, de, es, window_open, es",
        "window_open, de, de, window_open, en",
        "reminder_2h, es, en, reminder, es"
    })
    void fallsBackByLanguageAndByName(String name, String language, String first, String found, String foundIn) {
        Study other = new Study(study.id(), "X", "X", List.of(), List.of(first, language), 80, Study.Status.ACTIVE);

        assertThat(templates.choose(other, name, language))
                .extracting(Template::name, Template::language)
                .containsExactly(found, foundIn);
    }

    @Test
    void anEditHoldsForItsStudyAndLanguageUntilItIsReset() throws Exception {
        admin.put(PATH, new Wording("Hola {code}", "{link}", "Hola"), study.id(), "reminder", "es")
                .andExpect(status().isNoContent());
        assertThat(receive("es", "reminder", "Diario").getSubject()).startsWith("Hola S-");
        assertThat(receive("en", "reminder", "Diary").getSubject()).contains("a reminder");
        assertThat(templates.all(staff.study().id())).noneMatch(Template::edited);

        admin.delete(PATH, study.id(), "reminder", "es").andExpect(status().isNoContent());
        assertThat(receive("es", "reminder", "Diario").getSubject()).contains("recordatorio");
        assertThat(everythingKept()).contains("\"new\":\"Hola {code}\"", "\"old\":\"Hola {code}\"");
    }

    @Test
    void aVisitsNameStaysText() throws Exception {
        MimeMessage email = receive("en", "window_open", "$1 {link}\r\nBcc: other@example.org");

        assertThat(email.getSubject()).isEqualTo("Test study: $1 {link} Bcc: other@example.org is ready");
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "reminder, en, Hi {name}, {link}, Hi, subject",
        "reminder, en, Hi, No way in, Hi, body",
        "reminder, en, {link}, {link}, Hi, subject",
        "reminder, en, Hi, {link}, ' ', short_text",
        "reminder, de, Hi, {link}, Hi, language",
        "two words, en, Hi, {link}, Hi, name"
    })
    void refusesATemplateThatCouldNotWork(
            String name, String language, String subject, String body, String shortText, String field)
            throws Exception {
        admin.put(PATH, new Wording(subject, body, shortText), study.id(), name, language)
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].path").value(field));
    }

    private MimeMessage receive(String language, String template, String visit) throws Exception {
        MAIL.purgeEmailFromAllMailboxes();
        String code = "S-" + UUID.randomUUID().toString().substring(0, 8);
        Participant to = staff.enrol(
                study.berlin(),
                new NewParticipant(code, "BER", "control", language, null, "s@example.org", null, null, null));
        notifications.queue(new Notice(to.id(), null, "key", template, null, visit, START, START.plus(WEEK)));
        worker.drain();
        return MAIL.getReceivedMessages()[0];
    }
}
