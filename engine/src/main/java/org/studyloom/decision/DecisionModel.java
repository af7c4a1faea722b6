package org.studyloom.decision;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a decision's results, without the layout or the DMN dialect it was saved in. A decision given as a
 * literal expression is a table with no inputs and one rule.
 *
 * @param requires ids of the decisions whose results this one reads
 */
public record DecisionModel(
        String id,
        String name,
        HitPolicy hitPolicy,
        @Nullable Aggregation aggregation,
        List<String> requires,
        List<Input> inputs,
        List<Output> outputs,
        List<Rule> rules) {

    public enum HitPolicy {
        UNIQUE,
        FIRST,
        ANY,
        RULE_ORDER,
        COLLECT
    }

    public enum Aggregation {
        SUM,
        MIN,
        MAX,
        COUNT
    }

    /** @param variable the name by which the column's cells may refer to its value */
    public record Input(String label, String expression, ValueType type, String variable) {}

    /** @param fallback the expression that gives the output when no rule matches, or empty */
    public record Output(String name, ValueType type, String fallback) {}

    /** An empty test matches anything; an empty result is null. */
    public record Rule(String id, List<String> tests, List<String> results) {}

    /** Whether the result is a single value, which may be of that type. */
    public boolean givesOne(ValueType type) {
        return !givesList()
                && aggregation == null
                && outputs.size() == 1
                && outputs.get(0).type().mayHold(type);
    }

    /** Whether the result may have several rows. */
    public boolean givesList() {
        return hitPolicy == HitPolicy.RULE_ORDER || (hitPolicy == HitPolicy.COLLECT && aggregation == null);
    }
}
