package org.studyloom;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.studyloom.platform.Json;
import picocli.CommandLine;

/** What a command printed, and its exit status. */
public record CommandRun(int status, String out, String err) {

    public static CommandRun of(Object command, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new CommandLine(command)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new CommandRun(status, out.toString(), err.toString());
    }

    public JsonNode json() {
        return Json.read(out, JsonNode.class);
    }
}
