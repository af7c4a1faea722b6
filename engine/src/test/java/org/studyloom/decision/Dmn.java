package org.studyloom.decision;

import java.nio.charset.StandardCharsets;

/** Writes small DMN files for tests. A table is given as it is read: {@code "score:number | => band"}, then rows. */
public final class Dmn {
    private Dmn() {}

    public static byte[] file(String... elements) {
        return ("<definitions xmlns=\"https://www.omg.org/spec/DMN/20191111/MODEL/\" id=\"tables\">"
                        + String.join("", elements) + "</definitions>")
                .getBytes(StandardCharsets.UTF_8);
    }

    /** @param policy a hit policy, or {@code COLLECT/SUM} for an aggregation */
    public static String decision(String id, String policy, String header, String... rows) {
        String[] policies = policy.split("/");
        StringBuilder xml = new StringBuilder("<decision id=\"%s\"><decisionTable id=\"%s_table\" hitPolicy=\"%s\"%s>"
                .formatted(id, id, policies[0], policies.length > 1 ? " aggregation=\"" + policies[1] + "\"" : ""));
        for (String input : cells(header, 0)) {
            xml.append("<input><inputExpression typeRef=\"%s\">%s</inputExpression></input>"
                    .formatted(part(input, 1), text(part(input, 0))));
        }
        for (String output : cells(header, 1)) {
            xml.append("<output name=\"%s\" typeRef=\"%s\"/>".formatted(part(output, 0), part(output, 1)));
        }
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<rule id=\"%s_%d\">".formatted(id, row));
            for (String test : cells(rows[row - 1], 0)) {
                xml.append("<inputEntry>" + text(test) + "</inputEntry>");
            }
            for (String result : cells(rows[row - 1], 1)) {
                xml.append("<outputEntry>" + text(result) + "</outputEntry>");
            }
            xml.append("</rule>");
        }
        return xml + "</decisionTable></decision>";
    }

    static String requiring(String required, String decision) {
        return decision.replaceFirst(
                ">",
                "><informationRequirement><requiredDecision href=\"#" + required + "\"/></informationRequirement>");
    }

    private static String[] cells(String row, int side) {
        return row.split("=>", -1)[side].split("\\|", -1);
    }

    private static String part(String column, int index) {
        return (column + ":").split(":", -1)[index].strip();
    }

    private static String text(String text) {
        return "<text><![CDATA[" + text + "]]></text>";
    }
}
