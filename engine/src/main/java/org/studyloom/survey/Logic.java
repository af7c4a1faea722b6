package org.studyloom.survey;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When an element is shown, open and required.
 *
 * @param certain false if the server cannot tell whether it, or something around it, is shown or open
 */
record Logic(
        @Nullable Condition visibleIf,
        @Nullable Condition enableIf,
        @Nullable Condition required,
        boolean certain) {

    /** As in survey-core, a condition takes the place of the plain property. */
    static Logic read(Source source, Reading reading, boolean certainAround) {
        Condition visible = source.has("visible") && !source.flag("visible") ? Condition.NEVER : null;
        Condition enabled = source.flag("readOnly") ? Condition.NEVER : null;
        Condition required = source.flag("isRequired") ? Condition.ALWAYS : null;
        boolean certain = certainAround;
        if (source.has("visibleIf")) {
            visible = reading.condition(source, "visibleIf").orElse(null);
            certain &= visible != null;
        }
        if (source.has("enableIf")) {
            enabled = reading.condition(source, "enableIf").orElse(null);
            certain &= enabled != null;
        }
        if (source.has("requiredIf")) {
            required = reading.condition(source, "requiredIf").orElse(null);
        }
        return new Logic(visible, enabled, certain ? required : null, certain);
    }

    Logic requiring(boolean always) {
        return new Logic(visibleIf, enableIf, always && certain ? Condition.ALWAYS : null, certain);
    }

    Element group(
            String type,
            String name,
            Map<String, String> title,
            Map<String, String> description,
            List<Element> elements) {
        return new Element(type, name, title, description, Map.of(), visibleIf, enableIf, required, null, elements);
    }
}
