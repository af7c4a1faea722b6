package org.studyloom.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads a survey's pages and the panels in them. */
final class PageReader {
    private static final int MAX_PAGES = 1000;
    private static final int MAX_PANEL_DEPTH = 5;
    private static final Set<String> MINIMAL_TYPES =
            PropertyRules.words("text comment boolean radiogroup dropdown checkbox rating number");
    private static final Set<String> FULL_TYPES = PropertyRules.words("html panel matrix tagbox");
    private static final Set<String> SURVEY_CORE_TYPES = PropertyRules.words(
            "paneldynamic matrixdropdown matrixdynamic multipletext expression ranking imagepicker image signaturepad slider buttongroup");

    private final Reading reading;
    private final Notes notes;
    private final QuestionReader questions;

    private PageReader(Reading reading, String page) {
        this.reading = reading;
        this.notes = reading.notes;
        this.questions = new QuestionReader(reading, page);
    }

    static List<Survey.PageTrial> read(Source survey, Reading reading) {
        Notes notes = reading.notes;
        // A trigger or a time limit can end the survey before a required question is reached.
        boolean certain = PropertyRules.understood(survey, "The survey");
        boolean pageless = survey.has("elements") || survey.has("questions");
        if (pageless && survey.has("pages")) {
            survey.invalid("pages", "A survey has either pages or elements of its own, not both.");
        } else if (pageless) {
            notes.beyondMinimal(Notes.UNSUPPORTED_FEATURE, "elements", "A survey without pages");
        }
        List<Survey.PageTrial> timeline = new ArrayList<>();
        for (Source page : pageless ? List.of(survey) : survey.objects("pages")) {
            String name = pageless ? "" : page.text("name");
            if (name.isEmpty()) {
                name = "P" + (timeline.size() + 1);
                notes.warn("W_DEFAULT_PAGE_NAME", page.path(), "The page has no name, so it is called " + name + ".");
            }
            reading.claim("page", name, page.path());
            if (timeline.size() == MAX_PAGES) {
                throw Notes.overLimit(page.path(), "A survey may have " + MAX_PAGES + " pages at most.");
            }
            PageReader reader = new PageReader(reading, name);
            Element element;
            if (pageless) {
                List<Element> elements = reader.children(page, certain, 0);
                element = new Logic(null, null, null, certain).group("page", name, Map.of(), Map.of(), elements);
            } else {
                element = reader.group("page", name, page, certain, 0);
            }
            timeline.add(new Survey.PageTrial(
                    "survey-page", reading.form.trialId(name), reading.form.oidOf("PG", name), element));
        }
        if (reading.bySurveyCore()) {
            PropertyRules.refuseOnlineAnywhere(survey.json(), "", notes);
            calculated(survey, reading, timeline);
        }
        return timeline;
    }

    /** Calculated values that go into the result, and values that questions share, are items on a page that only the server sees. */
    private static void calculated(Source survey, Reading reading, List<Survey.PageTrial> timeline) {
        String name = "calculatedValues";
        QuestionReader reader = new QuestionReader(reading, name);
        List<Element> values = new ArrayList<>(reading.shared.values());
        for (Source value : survey.objects(name)) {
            if (value.flag("includeIntoResult") && value.has("name")) {
                reading.claim("element", value.text("name"), value.path());
                values.addAll(reader.unchecked(value, value.text("name")));
            }
        }
        if (!values.isEmpty()) {
            Element page = new Logic(null, null, null, false).group("page", name, Map.of(), Map.of(), values);
            timeline.add(new Survey.PageTrial(
                    "survey-page", reading.form.trialId(name), reading.form.oidOf("PG", name), page));
        }
    }

    private Element group(String type, String name, Source source, boolean certain, int depth) {
        if (depth > MAX_PANEL_DEPTH) {
            throw Notes.overLimit(source.path(), "Panels may nest " + MAX_PANEL_DEPTH + " deep at most.");
        }
        boolean understood =
                PropertyRules.understood(source, "The " + type + (name.isEmpty() ? "" : " \"" + name + "\""));
        Logic logic = Logic.read(source, reading, certain && understood);
        List<Element> elements = children(source, logic.certain(), depth);
        return logic.group(type, name, reading.shown(source, "title"), reading.shown(source, "description"), elements);
    }

    private List<Element> children(Source parent, boolean certain, int depth) {
        if (parent.has("elements") && parent.has("questions")) {
            parent.invalid("questions", "Give either elements or questions, not both.");
        }
        List<Element> elements = new ArrayList<>();
        for (Source child : parent.objects(parent.has("elements") ? "elements" : "questions")) {
            elements.addAll(element(child, certain, depth));
        }
        return elements;
    }

    private List<Element> element(Source source, boolean certain, int depth) {
        String type = source.text("type").toLowerCase(Locale.ROOT);
        String name = source.text("name");
        if (!name.isEmpty()) {
            reading.claim("element", name, source.path());
        }
        boolean playable = playable(source, type, name);
        if (!playable) {
            // Known by name, so that the conditions which read it add no errors of their own.
            reading.count(name, ValueType.JSON, source.path());
            return List.of();
        }
        if (type.equals("panel")) {
            return List.of(group(type, name, source, certain, depth + 1));
        }
        if (type.equals("html")) {
            return List.of(html(source, name, certain));
        }
        if (type.equals("image")) {
            return List.of();
        }
        if (name.isEmpty()) {
            notes.error("E_MISSING_NAME", source.path(), "This question has no name.");
            return List.of();
        }
        return SURVEY_CORE_TYPES.contains(type)
                ? questions.unchecked(source, name)
                : questions.read(source, type, name, certain);
    }

    private boolean playable(Source source, String type, String name) {
        String what = name.isEmpty() ? "This element" : "\"" + name + "\"";
        if (FULL_TYPES.contains(type)) {
            notes.beyondMinimal(Notes.UNSUPPORTED_TYPE, source.path(), "The type \"" + type + "\"");
            return notes.profile != Profile.JSPSYCH_V1_MINIMAL;
        }
        if (SURVEY_CORE_TYPES.contains(type)) {
            String advice = reading.bySurveyCore() ? "" : " The profile surveyjs can run it.";
            notes.unsupported(
                    Notes.UNSUPPORTED_TYPE,
                    source.path(),
                    what + " has the type \"" + type + "\", which cannot be transpiled." + advice);
            return reading.bySurveyCore();
        }
        if (MINIMAL_TYPES.contains(type) && !(type.equals("number") && reading.bySurveyCore())) {
            return true;
        }
        String fault = " has the custom or unsupported type \"" + type + "\".";
        if (type.isEmpty()) {
            fault = source.has("questionTemplateName")
                    ? " has no type: it uses the custom questionTemplateName \"" + source.text("questionTemplateName")
                            + "\". Write the question out."
                    : " has no type.";
        }
        notes.error(Notes.UNSUPPORTED_TYPE, source.path(), what + fault);
        return false;
    }

    private Element html(Source source, String name, boolean certain) {
        PropertyRules.understood(source, "This HTML");
        Map<String, String> html = new TreeMap<>(reading.bySurveyCore() ? Map.of() : reading.shown(source, "html"));
        html.replaceAll((language, text) -> Html.clean(text, source.at("html"), notes));
        Condition visibleIf = Logic.read(source, reading, certain).visibleIf();
        return new Element("html", name, Map.of(), Map.of(), html, visibleIf, null, null, null, List.of());
    }
}
