package org.studyloom.consent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.instrument.LocalisedText;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/**
 * A consent form as a designer writes it. All of it is plain text, in which a blank line separates paragraphs.
 *
 * @param required no visit opens in the app until the newest version is signed
 */
public record ConsentText(
        LocalisedText title,
        LocalisedText privacyNotice,
        LocalisedText text,
        List<Question> questions,
        boolean required) {
    private static final List<String> LANGUAGES = List.of("en", "fr", "es");
    private static final int MAX_LINE = 500;
    private static final int MAX_TEXT = 100_000;
    private static final int MAX_QUESTIONS = 20;
    private static final int MAX_OPTIONS = 6;

    /** @param correct the position of the right option, from 0 */
    record Question(LocalisedText text, List<LocalisedText> options, Integer correct) {}

    public ConsentText {
        questions = Objects.requireNonNullElse(questions, List.of());
    }

    /** Those in which the title is given. */
    List<String> languages() {
        return LANGUAGES.stream()
                .filter(language -> exactly(title, language) != null)
                .toList();
    }

    /** The positions of the questions that these answers get wrong or leave out. */
    List<Integer> wrong(List<@Nullable Integer> answers) {
        return IntStream.range(0, questions.size())
                .filter(number -> number >= answers.size()
                        || !questions.get(number).correct().equals(answers.get(number)))
                .boxed()
                .toList();
    }

    /** Nobody may be asked to sign a form that is partly in another language, so each must be complete. */
    void check() {
        if (languages().isEmpty()) {
            throw Refusal.invalid("title", "Give the form a title in at least one language.");
        }
        if (questions.size() > MAX_QUESTIONS) {
            throw Refusal.invalid("questions", "A form has at most " + MAX_QUESTIONS + " questions.");
        }
        List<Finding> faults = new ArrayList<>();
        check(faults, "title", "The title", title, MAX_LINE);
        check(faults, "privacy_notice", "The privacy notice", privacyNotice, MAX_TEXT);
        check(faults, "text", "The consent text", text, MAX_TEXT);
        for (int number = 0; number < questions.size(); number++) {
            String path = "questions[" + number + "]";
            check(faults, path, "Question " + (number + 1), Refusal.required(path, questions.get(number)));
        }
        if (!faults.isEmpty()) {
            throw Refusal.invalid(faults);
        }
    }

    private void check(List<Finding> faults, String path, String name, Question question) {
        check(faults, path + ".text", name, question.text(), MAX_LINE);
        List<LocalisedText> options = Objects.requireNonNullElse(question.options(), List.of());
        if (options.size() < 2 || options.size() > MAX_OPTIONS) {
            faults.add(Finding.atPath(path + ".options", name + " needs 2 to " + MAX_OPTIONS + " options."));
            return;
        }
        for (int position = 0; position < options.size(); position++) {
            String option = name + ", option " + (position + 1);
            check(faults, path + ".options[" + position + "]", option, options.get(position), MAX_LINE);
        }
        if (question.correct() == null || question.correct() < 0 || question.correct() >= options.size()) {
            faults.add(Finding.atPath(path + ".correct", name + " needs one option marked as right."));
        }
    }

    private void check(List<Finding> faults, String path, String name, @Nullable LocalisedText value, int maxLength) {
        for (String language : LANGUAGES) {
            String written = exactly(value, language);
            String languageName = Locale.forLanguageTag(language).getDisplayLanguage(Locale.ENGLISH);
            String fault = null;
            if (languages().contains(language) != (written != null)) {
                fault = written == null
                        ? " is missing in " + languageName
                        : " is in " + languageName + ", but the title is not";
            } else if (written != null && written.length() > maxLength) {
                fault = " is longer than " + maxLength + " characters in " + languageName;
            }
            if (fault != null) {
                faults.add(Finding.atPath(path + "." + language, name + fault + "."));
            }
        }
    }

    private static @Nullable String exactly(@Nullable LocalisedText text, String language) {
        if (text == null) {
            return null;
        }
        String written = switch (language) {
            case "fr" -> text.fr();
            case "es" -> text.es();
            default -> text.en();
        };
        return written == null || written.isBlank() ? null : written;
    }
}
