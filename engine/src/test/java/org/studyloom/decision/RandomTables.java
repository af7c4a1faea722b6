package org.studyloom.decision;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded tables and inputs, crowded around the places where two evaluators are likely to part. */
final class RandomTables {
    private static final List<String> NUMBERS =
            List.of("0", "1", "-1", "0.3", "0.30", "-0.3", "0.1", "5", "0.299999999999999", "123456789012345");
    private static final List<String> OTHERS =
            List.of("\"a\"", "\"\"", "\"5\"", "\"a\\\"b\\\\\"", "\"é\"", "true", "false", "null");
    private static final List<String> NAMES = List.of("p", "q", "count", "r.s", "r.`t-u`");
    private static final List<Object> VALUES = Arrays.asList(
            null,
            null,
            0,
            -0.0,
            1,
            1.0,
            -1,
            5,
            5L,
            0.3,
            Math.nextUp(0.3),
            Math.nextDown(0.3),
            -0.3,
            0.1,
            0.299999999999999,
            1e-7,
            123456789012345L,
            "a",
            "",
            "5",
            "ab",
            "a\"b\\",
            "é",
            true,
            false,
            List.of(),
            List.of(5),
            List.of("a", 1),
            Map.of("s", 1));
    private static final List<String> POLICIES = List.of(
            "UNIQUE",
            "FIRST",
            "ANY",
            "RULE ORDER",
            "COLLECT",
            "COLLECT/SUM",
            "COLLECT/MIN",
            "COLLECT/MAX",
            "COLLECT/COUNT");

    private final Random random;

    RandomTables(long seed) {
        random = new Random(seed);
    }

    /** One in four requires another table, and tests its result. */
    DecisionTable table() {
        if (random.nextInt(4) > 0) {
            return DecisionFile.read(Dmn.file(decision("d", "out", expression(1))))
                    .table("d");
        }
        String last = decision("d", "out", pick(List.of("first", "mid", "first.mid")));
        return DecisionFile.read(Dmn.file(decision("first", "mid", pick(NAMES)), Dmn.requiring("first", last)))
                .table("d");
    }

    Map<String, Object> inputs() {
        Map<String, Object> inputs = some("p", "q", "count");
        inputs.put("r", random.nextInt(6) == 0 ? pick(VALUES) : some("s", "t-u"));
        return inputs;
    }

    private Map<String, Object> some(String... names) {
        Map<String, Object> values = new HashMap<>();
        Arrays.stream(names).filter(name -> random.nextInt(10) > 0).forEach(name -> values.put(name, value()));
        return values;
    }

    /** Mostly numbers, or few rules would match. */
    private Object value() {
        return pick(
                random.nextBoolean()
                        ? VALUES
                        : VALUES.stream().filter(Number.class::isInstance).toList());
    }

    private String decision(String id, String output, String firstColumn) {
        String policy = pick(POLICIES);
        boolean aggregates = policy.contains("/");
        boolean twoInputs = random.nextInt(3) == 0;
        boolean twoOutputs = !aggregates && random.nextInt(3) == 0;
        String type = pick(List.of("", "", "", ":number", ":number", ":integer", ":string", ":boolean"));
        String header = firstColumn + (twoInputs ? " | " + pick(NAMES) + type : "") + " => " + output
                + (twoOutputs ? " | more" + type : "");
        String[] rows = Stream.generate(() -> test()
                        + (twoInputs
                                ? " | " + (type.equals(":number") && random.nextInt(3) == 0 ? relativeTest() : test())
                                : "")
                        + " => " + (aggregates && random.nextInt(5) > 0 ? pick(NUMBERS) : result())
                        + (twoOutputs ? " | " + result() : ""))
                .limit(1 + random.nextInt(4))
                .toArray(String[]::new);
        String xml = Dmn.decision(id, policy, header, rows);
        return random.nextInt(5) > 0
                ? xml
                : xml.replaceFirst(
                        "(<output [^>]*)/>", "$1><defaultOutputEntry><text>7</text></defaultOutputEntry></output>");
    }

    private String result() {
        return pick(List.of("", "1", "1", constant(), constant(), expression(1)));
    }

    private String test() {
        return switch (random.nextInt(9)) {
            case 0 -> "-";
            case 1 -> "not(" + simpleTest() + ")";
            case 2 -> "not(" + simpleTest() + ", " + simpleTest() + ")";
            case 3 -> simpleTest() + ", " + simpleTest();
            case 4 -> condition("?", 1);
            default -> simpleTest();
        };
    }

    private String relativeTest() {
        String test = operator() + pick(List.of("q", "cellInput"));
        return random.nextBoolean() ? test : "not(" + test + ")";
    }

    private String simpleTest() {
        return switch (random.nextInt(6)) {
            case 0, 1 -> constant();
            case 2 -> pick(List.of("[", "(")) + pick(NUMBERS) + ".." + pick(NUMBERS) + pick(List.of("]", ")"));
            case 3 -> operator() + "\"a\"";
            default -> operator() + pick(NUMBERS);
        };
    }

    private String expression(int depth) {
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> condition(pick(NAMES), depth);
            case 3 -> pick(List.of("abs(", "count(", "not(")) + pick(NAMES) + ")";
            case 4 -> "if " + condition(pick(NAMES), 0) + " then " + constant() + " else " + pick(NAMES);
            default -> pick(NAMES);
        };
    }

    private String condition(String subject, int depth) {
        return switch (random.nextInt(depth > 0 ? 9 : 7)) {
            case 0 -> subject + pick(List.of(" = ", " != ")) + constant();
            case 1 -> subject + " between " + pick(NUMBERS) + " and " + pick(NUMBERS);
            case 2 -> subject + " in (" + pick(List.of("5", "\"a\"", "null")) + ", " + operator() + pick(NUMBERS) + ")";
            case 3 -> "list contains(" + subject + ", " + constant() + ")";
            case 4 ->
                pick(List.of("contains(", "starts with(", "ends with("))
                        + subject
                        + pick(List.of(", \"a\")", ", \"\")"));
            case 5, 6 -> subject + " " + operator() + pick(NUMBERS);
            default ->
                "(" + condition(subject, 0) + pick(List.of(") and (", ") or (")) + condition(pick(NAMES), 0) + ")";
        };
    }

    private String operator() {
        return pick(List.of("< ", "<= ", "> ", ">= "));
    }

    private String constant() {
        return pick(random.nextBoolean() ? NUMBERS : OTHERS);
    }

    private <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
