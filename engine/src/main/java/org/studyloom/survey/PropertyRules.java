package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Sorts SurveyJS's properties into those that are read, those that only change the look, and those that are refused. */
final class PropertyRules {
    private static final Set<String> MINIMAL = words("""
            type name title description pages elements isRequired min max minLength maxLength choices placeholder
            placeHolder inputType rateMin rateMax rateStep rateCount minRateDescription maxRateDescription label
            labelTrue labelFalse value text score scales clearInvisibleValues clearIfInvisible storeOthersAsComment
            otherText noneText refuseText dontKnowText otherPlaceholder otherPlaceHolder commentText visible""");

    private static final Set<String> CONDITIONS = words("visibleIf enableIf requiredIf");

    private static final Set<String> FULL = words("""
            questions html validators rateValues readOnly defaultValue step choicesMin choicesMax choicesStep
            showOtherItem hasOther showNoneItem hasNone showRefuseItem showDontKnowItem isExclusive showCommentArea
            hasComment maxSelectedChoices minSelectedChoices valueTrue valueFalse rows columns eachRowRequired
            isAllRowRequired""");

    private static final Set<String> LOGIC = words("""
            triggers calculatedValues completedHtmlOnCondition resetValueIf setValueIf setValueExpression bindings
            defaultValueExpression minValueExpression maxValueExpression choicesVisibleIf choicesEnableIf
            choicesFromQuestion rowsVisibleIf columnsVisibleIf hideIfChoicesEmpty hideIfRowsEmpty valueName""");

    private static final Set<String> FEATURES = words("""
            questionOrder questionsOrder choicesOrder rowOrder rowsOrder timeLimit timeLimitPerPage maxTimeToFinish
            maxTimeToFinishPage maskType allowCustomChoices valuePropertyName eachRowUnique cells cellType
            maxTextLength maxCommentLength maxOthersLength isCommentRequired""");

    /** No runtime takes these: they need a network, or leave the app. */
    private static final Set<String> ONLINE = words("""
            choicesByUrl choicesLazyLoadEnabled surveyId surveyPostId navigateToUrl navigateToUrlOnCondition
            cookieName""");

    private static final Pattern COSMETIC = Pattern.compile("(logo|progressBar|background|toc|header|show|auto|allow"
            + "|question|hide|search|rate|completed|loading|navigation|timer|preview|grid|display|textWrap|page).*"
            + "|.*(Width|Height|Location|Text|Mode|Component|Placeholder|Indent|Index|Caption|Alignment)"
            + "|width|size|inputSize|indent|state|colSpan|colCount|cols|startWithNewLine|renderAs|locale|sjsVersion"
            + "|\\$schema|requiredMark|fitToContainer|separateSpecialChoices|closeOnSelect|swapOrder|useTitleAsLabel"
            + "|verticalAlign|alternateRows|dataList|correctAnswer|commentAreaRows|goNextPageAutomatic|focus.*"
            + "|firstPageIs.*|validateVisitedEmptyFields|acceptCarriageReturn|useDisplayValues.*|randomize.*|id");

    /** What SurveyJS assumes anyway. */
    private static final Set<String> INERT = words("false 0 none initial default radio");

    private PropertyRules() {}

    /** Notes what is wrong with an object's properties, and says whether all that matter are understood. */
    static boolean understood(Source source, String what) {
        boolean understood = true;
        for (Map.Entry<String, JsonNode> property : source.json().properties()) {
            understood &= understood(source, what, property.getKey(), property.getValue());
        }
        return understood;
    }

    private static boolean understood(Source source, String what, String key, JsonNode value) {
        Notes notes = source.notes();
        String path = source.at(key);
        boolean inert = Answers.blank(value) || (INERT.contains(value.asText()) && !isExpression(key));
        if (key.startsWith("clear") && value.asText().equals("none")) {
            notes.warn("W_HIDDEN_ANSWERS_DROPPED", path, "The answer to a hidden question is always dropped.");
        } else if (key.equals("storeOthersAsComment") && value.asText().equals("false")) {
            notes.unsupported(Notes.UNSUPPORTED_FEATURE, path, what + " turns off storeOthersAsComment.");
            return false;
        } else if (inert || MINIMAL.contains(key) || (key.equals("rows") && value.isValueNode())) {
            return true;
        } else if (CONDITIONS.contains(key) || FULL.contains(key)) {
            notes.beyondMinimal(FULL.contains(key) ? Notes.UNSUPPORTED_FEATURE : Notes.UNSUPPORTED_LOGIC, path, key);
        } else if (ONLINE.contains(key)) {
            refuseOnline(key, path, notes);
        } else if (LOGIC.contains(key) || FEATURES.contains(key)) {
            String code = LOGIC.contains(key) ? Notes.UNSUPPORTED_LOGIC : Notes.UNSUPPORTED_FEATURE;
            notes.unsupported(code, path, what + " uses " + key + ", which cannot be transpiled.");
            return false;
        } else if (key.equals("mode") || !COSMETIC.matcher(key).matches()) {
            notes.warn("W_UNKNOWN_PROPERTY", path, what + " has the property \"" + key + "\", which is ignored.");
        }
        return true;
    }

    /** In an expression, 0 and false are results like any other. */
    private static boolean isExpression(String key) {
        return key.endsWith("Expression") || (key.endsWith("If") && LOGIC.contains(key));
    }

    /** survey-core also plays what is nested in elements that the transpiler does not read. */
    static void refuseOnlineAnywhere(JsonNode node, String path, Notes notes) {
        for (int index = 0; node.isArray() && index < node.size(); index++) {
            refuseOnlineAnywhere(node.get(index), path + "[" + index + "]", notes);
        }
        node.forEachEntry((key, value) -> {
            String place = path.isEmpty() ? key : path + "." + key;
            if (ONLINE.contains(key) && !Answers.blank(value) && !INERT.contains(value.asText())) {
                refuseOnline(key, place, notes);
            }
            refuseOnlineAnywhere(value, place, notes);
        });
        if (node.path("type").asText().equals("file") && path.contains("templateElements")) {
            notes.error(Notes.UNSUPPORTED_TYPE, path, "A question cannot take a file.");
        }
    }

    private static void refuseOnline(String key, String path, Notes notes) {
        notes.error(Notes.UNSUPPORTED_FEATURE, path, key + " cannot work offline, or leaves the app.");
    }

    static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }
}
