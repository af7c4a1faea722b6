package org.studyloom.decision;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel.Aggregation;
import org.studyloom.decision.DecisionModel.HitPolicy;
import org.studyloom.decision.DecisionModel.Input;
import org.studyloom.decision.DecisionModel.Output;
import org.studyloom.decision.DecisionModel.Rule;
import org.studyloom.decision.Feel.Kind;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Xml;
import org.w3c.dom.Element;

/**
 * Reads DMN 1.1 to 1.5 into decision models, and refuses a file with everything that is wrong with it. A published file
 * is held to no limit.
 */
final class DmnReader {

    private static final Pattern NAMESPACE =
            Pattern.compile("https?://www\\.omg\\.org/spec/DMN/(20151101|20180521|20191111|20211108|20230324)/.*");
    private static final Pattern FEEL = Pattern.compile("(?i)|feel|https?://www\\.omg\\.org/spec/.*FEEL/.*");
    private static final String CAMUNDA = "http://camunda.org/schema/1.0/dmn";
    private static final int MAX_CELLS = 5000;
    private static final List<String> CELLS =
            List.of("input", "output", "inputEntry", "outputEntry", "literalExpression");
    private static final int MAX_NAME_LENGTH = 200;

    /** A parsed cell takes up to sixty times the memory of its text, for as long as its decision is in use. */
    private static final int MAX_CELLS_LENGTH = 200_000;

    private static final int MAX_INPUTS = 200;
    private static final int MAX_FINDINGS = 100;

    private final Feel feel;
    private final Element root;
    private final List<Finding> errors = new ArrayList<>();
    private final Set<String> namesWithSpaces = new HashSet<>();
    private final Set<String> cellTexts = new HashSet<>();
    private int cellsLength;

    private DmnReader(Feel feel, Element root) {
        this.feel = feel;
        this.root = root;
    }

    static List<DecisionModel> read(byte[] file, Feel feel) {
        Element root = Xml.parse(file).getDocumentElement();
        if (!root.getLocalName().equals("definitions")
                || !NAMESPACE.matcher(String.valueOf(root.getNamespaceURI())).matches()) {
            throw Refusal.invalid("This is not a DMN file of version 1.1 to 1.5.");
        }
        int cells = CELLS.stream()
                .mapToInt(tag ->
                        root.getElementsByTagNameNS(root.getNamespaceURI(), tag).getLength())
                .sum();
        if (cells > MAX_CELLS && !feel.isPublished()) {
            throw Refusal.invalid("A DMN file may have at most " + MAX_CELLS + " cells.");
        }
        return new DmnReader(feel, root).decisions();
    }

    private List<DecisionModel> decisions() {
        checkLanguage(root, "The file");
        for (Element child : Xml.children(root)) {
            if (Set.of("businessKnowledgeModel", "import").contains(child.getLocalName())) {
                refuse(child, "Imports and knowledge models, which can hold external functions, are not allowed.");
            }
            if (child.getAttribute("name").contains(" ")) {
                namesWithSpaces.add(child.getAttribute("name"));
            }
        }
        List<DecisionModel> models = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Element decision : children(root, "decision")) {
            if (id(decision).isEmpty() || !ids.add(id(decision))) {
                refuse(decision, "Each decision needs an id of its own.");
            }
            decision(decision).ifPresent(models::add);
        }
        if (ids.isEmpty()) {
            errors.add(Finding.of("The file has no decision."));
        }
        if (!errors.isEmpty()) {
            throw Refusal.invalid(errors);
        }
        return models;
    }

    private Optional<DecisionModel> decision(Element decision) {
        String name = firstOf(name(decision, "name"), id(decision));
        Optional<Element> variable = child(decision, "variable");
        String resultName = firstOf(variable.map(v -> name(v, "name")).orElse(""), name);
        List<String> requires = children(decision, "informationRequirement").stream()
                .flatMap(requirement -> children(requirement, "requiredDecision").stream())
                .map(required -> required.getAttribute("href").replaceFirst("^#", ""))
                .toList();

        Optional<Element> literal = child(decision, "literalExpression");
        if (literal.isPresent()) {
            ValueType type =
                    ValueType.of(variable.map(v -> v.getAttribute("typeRef")).orElse(""));
            String text = cell(literal.get(), Kind.EXPRESSION, "The expression of \"" + name + "\"");
            return Optional.of(new DecisionModel(
                    id(decision),
                    name,
                    HitPolicy.UNIQUE,
                    null,
                    requires,
                    List.of(),
                    List.of(new Output(resultName, type, "")),
                    List.of(new Rule(id(decision), List.of(), List.of(text)))));
        }
        Element table = child(decision, "decisionTable").orElse(null);
        if (table == null) {
            refuse(decision, "\"" + name + "\" must be a decision table or a literal expression.");
            return Optional.empty();
        }
        HitPolicy policy = hitPolicy(table, name);
        List<Input> inputs = inputs(table, name);
        List<Output> outputs = outputs(table, name, resultName);
        Aggregation aggregation = aggregation(table, policy, outputs);
        return Optional.of(new DecisionModel(
                id(decision),
                name,
                policy,
                aggregation,
                requires,
                inputs,
                outputs,
                rules(table, name, inputs, outputs)));
    }

    private HitPolicy hitPolicy(Element table, String name) {
        String policy = firstOf(table.getAttribute("hitPolicy"), "UNIQUE");
        try {
            return HitPolicy.valueOf(policy.replace(' ', '_'));
        } catch (IllegalArgumentException unsupported) {
            refuse(
                    table,
                    "\"%s\" has the hit policy %s, which is not supported. Use UNIQUE, FIRST, ANY, RULE ORDER or COLLECT."
                            .formatted(name, policy));
            return HitPolicy.UNIQUE;
        }
    }

    private @Nullable Aggregation aggregation(Element table, HitPolicy policy, List<Output> outputs) {
        String aggregation = table.getAttribute("aggregation").toUpperCase(Locale.ROOT);
        if (aggregation.isEmpty()) {
            return null;
        }
        if (policy != HitPolicy.COLLECT || outputs.size() != 1 || !aggregation.matches("SUM|MIN|MAX|COUNT")) {
            refuse(table, "An aggregation is SUM, MIN, MAX or COUNT, on a COLLECT table with one output.");
            return null;
        }
        return Aggregation.valueOf(aggregation);
    }

    private List<Input> inputs(Element table, String name) {
        List<Input> inputs = new ArrayList<>();
        for (Element input : children(table, "input")) {
            String place = "Input %d of \"%s\"".formatted(inputs.size() + 1, name);
            Element expression = child(input, "inputExpression").orElse(input);
            String variable = input.getAttributeNS(CAMUNDA, "inputVariable").strip();
            // Camunda lets a column leave its expression empty and name the input as its variable instead.
            String text = admit(expression, Kind.EXPRESSION, firstOf(text(expression), variable), place);
            if (text.isEmpty()) {
                refuse(input, place + " has no expression. Name the value that it tests.");
            }
            inputs.add(new Input(
                    firstOf(
                            name(input, "label"),
                            text.length() > FeelRules.MAX_LENGTH && !feel.isPublished() ? place : text),
                    text,
                    ValueType.of(expression.getAttribute("typeRef")),
                    firstOf(variable, "cellInput")));
        }
        if (inputs.size() > MAX_INPUTS && !feel.isPublished()) {
            refuse(table, "\"%s\" has more than %d inputs.".formatted(name, MAX_INPUTS));
        }
        return inputs;
    }

    private List<Output> outputs(Element table, String name, String resultName) {
        List<Element> columns = children(table, "output");
        if (columns.isEmpty()) {
            refuse(table, "\"" + name + "\" has no output.");
        }
        List<Output> outputs = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Element output : columns) {
            String place = "Output %d of \"%s\"".formatted(outputs.size() + 1, name);
            String outputName = firstOf(name(output, "name"), columns.size() == 1 ? resultName : "");
            if (outputName.isEmpty() || !names.add(outputName)) {
                refuse(output, place + " needs a name of its own.");
            }
            String fallback = child(output, "defaultOutputEntry")
                    .map(entry -> cell(entry, Kind.EXPRESSION, place + ": its default"))
                    .orElse("");
            outputs.add(new Output(outputName, ValueType.of(output.getAttribute("typeRef")), fallback));
        }
        return outputs;
    }

    private List<Rule> rules(Element table, String name, List<Input> inputs, List<Output> outputs) {
        List<String> labels = inputs.stream().map(Input::label).toList();
        List<String> names = outputs.stream().map(Output::name).toList();
        List<Rule> rules = new ArrayList<>();
        for (Element rule : children(table, "rule")) {
            int row = rules.size() + 1;
            rules.add(new Rule(
                    firstOf(id(rule), "rule_" + row),
                    cells(rule, "inputEntry", Kind.TEST, name, row, labels),
                    cells(rule, "outputEntry", Kind.EXPRESSION, name, row, names)));
        }
        return rules;
    }

    private List<String> cells(Element rule, String tag, Kind kind, String name, int row, List<String> columns) {
        List<Element> entries = children(rule, tag);
        if (entries.size() != columns.size()) {
            refuse(rule, "Rule %d of \"%s\" does not have one cell for each column.".formatted(row, name));
            return List.of();
        }
        List<String> cells = new ArrayList<>();
        for (Element entry : entries) {
            String column = columns.get(cells.size());
            int known = errors.size();
            String text = cell(entry, kind, "In \"%s\", rule %d, column \"%s\"".formatted(name, row, column));
            errors.subList(known, errors.size())
                    .replaceAll(error -> new Finding(error.message(), null, error.element(), null, row, column));
            cells.add(kind == Kind.TEST && text.equals("-") ? "" : text);
        }
        return cells;
    }

    private String cell(Element cell, Kind kind, String place) {
        return admit(cell, kind, text(cell), place);
    }

    private String admit(Element cell, Kind kind, String written, String place) {
        // The standard allows spaces in names; Camunda's FEEL wants such a name in backticks.
        String text = namesWithSpaces.contains(written) ? "`" + written + "`" : written;
        cellsLength += cellTexts.add(text) ? text.length() : 0;
        if (cellsLength > MAX_CELLS_LENGTH && !feel.isPublished()) {
            throw Refusal.invalid("A DMN file's cells may have " + MAX_CELLS_LENGTH
                    + " characters in all, counting a repeated cell once. Split it into several files.");
        }
        if (checkLanguage(cell, place)) {
            feel.admit(kind, text).ifPresent(fault -> refuse(cell, place + " " + fault + "."));
        }
        return text;
    }

    private boolean checkLanguage(Element element, String place) {
        String language = element.getAttribute("expressionLanguage").strip();
        if (FEEL.matcher(language).matches()) {
            return true;
        }
        refuse(element, "%s is written in %s. Scripts and JUEL are not allowed; use FEEL.".formatted(place, language));
        return false;
    }

    /** Names the element, or the nearest one around it that has an id. */
    private void refuse(Element element, String message) {
        Element named = element;
        while (id(named).isEmpty() && named.getParentNode() instanceof Element parent) {
            named = parent;
        }
        if (errors.size() == MAX_FINDINGS) {
            throw Refusal.invalid(errors);
        }
        errors.add(id(named).isEmpty() ? Finding.of(message) : Finding.atElement(id(named), message));
    }

    private String text(Element cell) {
        return child(cell, "text").map(text -> text.getTextContent().strip()).orElse("");
    }

    private Optional<Element> child(Element parent, String tag) {
        return children(parent, tag).stream().findFirst();
    }

    private List<Element> children(Element parent, String tag) {
        return Xml.children(parent).stream()
                .filter(child -> child.getLocalName().equals(tag)
                        && root.getNamespaceURI().equals(child.getNamespaceURI()))
                .toList();
    }

    private String id(Element element) {
        return name(element, "id");
    }

    /** A long one stops the reading, since findings would repeat it. */
    private String name(Element element, String attribute) {
        String name = element.getAttribute(attribute).strip();
        if (name.length() > MAX_NAME_LENGTH && !feel.isPublished()) {
            throw Refusal.invalid("In this file, the %s of the %s \"%.40s…\" is longer than %d characters."
                    .formatted(attribute, element.getLocalName(), name, MAX_NAME_LENGTH));
        }
        return name;
    }

    private static String firstOf(String preferred, String otherwise) {
        return preferred.isBlank() ? otherwise : preferred.strip();
    }
}
