package org.studyloom.limits;

import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.command;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.json;
import static org.studyloom.limits.Cases.padded;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.studyloom.audit.ExportFile;
import org.studyloom.cat.CatCommand;
import org.studyloom.decision.Dmn;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.redcap.mapping.RedcapCommand;
import org.studyloom.schedule.commands.ScheduleCommand;
import org.studyloom.schedule.files.Templates;
import org.studyloom.survey.SurveyCommand;

/** The limits that only commands have. */
final class CommandLimits {
    private static final String BANK = "item_id,model,a,b1\nq,2PL,1,0";
    private static final String FIELDS = "[{'field_name': 'id', 'form_name': 'a', 'field_type': 'text'},"
            + "{'field_name': 'f', 'form_name': 'a', 'field_type': 'text'}]";
    private static final String MAPPING = "[{'source_type': 'score', 'source_path': 'x', 'redcap_field': 'f'%s}]";
    private static final String VALUES = "{'participant': 'A', 'timezone': 'UTC'}";

    private CommandLimits() {}

    static void add(Cases cases) {
        cases.limit(
                "schedule preview: records",
                10 * MEGABYTE,
                n -> command(
                        new ScheduleCommand(),
                        "preview",
                        json(Templates.template("", Templates.visit("v", ""))),
                        "--zone",
                        "UTC",
                        "--anchor",
                        "enrollment=2027-01-04T09:00:00Z",
                        "--records",
                        padded("[]", n)),
                "10 MB");
        cases.limit(
                "survey transpile: map",
                10 * MEGABYTE,
                n -> command(
                        new SurveyCommand(),
                        "transpile",
                        json("{'elements': [{'type': 'text', 'name': 'q'}]}"),
                        "--map",
                        padded("{'q': {'item_oid': 'Q', 'value_type': 'string'}}", n)),
                "10 MB");
        cases.limit(
                "cat replay: responses",
                20 * MEGABYTE,
                n -> command(
                        new CatCommand(),
                        "replay",
                        "--bank",
                        json(BANK),
                        "--responses",
                        padded("q,notes" + ("\n1," + "x".repeat(99_997)).repeat(209), n)),
                "20 MB");
        cases.limit(
                "cat simulate: respondents",
                2000,
                n -> command(new CatCommand(), "simulate", "--bank", json(BANK), "--respondents", n),
                "to 2000");
        // Each respondent is asked all 20 items.
        cases.limit(
                "cat simulate: items asked",
                30_000 / 20,
                n -> command(
                        new CatCommand(),
                        "simulate",
                        "--respondents",
                        n,
                        "--bank",
                        json("item_id,model,a,b1\n" + copies(20, "q#,2PL,1,0", "\n")),
                        "--rule",
                        Dmn.file(Dmn.decision("d", "FIRST", "items_left => reason:string", "0 => \"done\""))),
                "30000 in all");
        byte[] mapping = json(MAPPING.formatted(""));
        cases.limit(
                "redcap check: dictionary",
                20 * MEGABYTE,
                n -> redcap(padded(FIELDS, n), mapping, json(VALUES)),
                "20 MB");
        cases.limit(
                "redcap check: mapping",
                5 * MEGABYTE,
                n -> redcap(json(FIELDS), padded(MAPPING.formatted(""), n), json(VALUES)),
                "5 MB");
        cases.limit(
                "redcap check: values", 5 * MEGABYTE, n -> redcap(json(FIELDS), mapping, padded(VALUES, n)), "5 MB");
        cases.limit(
                "redcap check: decimals",
                10,
                n -> redcap(
                        json(FIELDS),
                        json(MAPPING.formatted(", 'transform': 'round', 'transform_params': {'decimals': " + n + "}")),
                        json(VALUES)),
                "10 decimals");
        cases.limit("audit verify: line", 16 * MEGABYTE, n -> auditLine("{}" + " ".repeat(n - 2)), "16 MB");
        cases.accepted("audit verify: a line of tiny values", () -> auditLine("[" + "{},".repeat(5_500_000) + "{}]"));
    }

    private static void redcap(byte[] dictionary, byte[] mapping, byte[] values) {
        command(new RedcapCommand(), "check", "--dictionary", dictionary, "--mapping", mapping, "--values", values);
    }

    /** No such line is an entry, so it counts as accepted if it is read and judged by what it holds. */
    private static void auditLine(String line) {
        try {
            String verdict = Json.write(ExportFile.verify(new ByteArrayInputStream(json(line + "\n")), null));
            if (verdict.contains("longer than")) {
                throw Refusal.invalid(verdict);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
