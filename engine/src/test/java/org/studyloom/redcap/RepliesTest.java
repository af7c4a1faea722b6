package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.http.HttpHeaders;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.SharedData;
import org.studyloom.delivery.Calls;
import org.studyloom.delivery.Receipt;
import org.studyloom.platform.Json;

class RepliesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            200 | <!DOCTYPE html><p>Log in                                          | MISCONFIGURED | a web page
            200 | ` `                                                               | MISCONFIGURED | something unreadable
            200 | {"error": "Not today"}                                            | MISCONFIGURED | Not today
            200 | The hostname (a) / username (b) combination could not connect     | PASSING_FAULT | its own database
            200 | Your IP address has been banned due to suspected abuse.           | STOPPED       | lift the ban
            503 | Your IP address has been banned due to suspected abuse.           | STOPPED       | lift the ban
            401 | ERROR: No                                                         | STOPPED       | Check the token
            403 | {"error": "You do not have API Import/Update privileges"}         | STOPPED       | Import/Update
            400 | {"error": "REDCap ran out of server memory."}                     | PASSING_FAULT | memory
            302 | ` `                                                               | MISCONFIGURED | to https://moved.example/api/, and
            404 | <html>Not Found                                                   | MISCONFIGURED | ends in /api/
            501 | <hash><error>The method is not implemented.</error></hash>        | MISCONFIGURED | not implemented
            429 | Slow down                                                         | PASSING_FAULT | 429
            502 | <html>Bad Gateway                                                 | PASSING_FAULT | 502
            """)
    void aFailureIsToldByItsBodyAsWellAsItsStatus(int status, String body, Receipt.Kind kind, String note) {
        Receipt receipt = fault(status, body).receipt();

        assertThat(receipt.kind()).isEqualTo(kind);
        assertThat(receipt.note()).contains(note);
        assertThat(receipt.pause())
                .isEqualTo(Duration.ofSeconds(status >= 429 && kind == Receipt.Kind.PASSING_FAULT ? 600 : 0));
    }

    @Test
    void rowMessagesAreQuotedWithoutTheirValues() {
        String rows =
                "\"7 (base_arm_1)\",\"notes\",\"Jo, \"\"banned due to suspected abuse\"\"\nat home\",\"Too long.\"";
        String old =
                "{\"error\": \"Faults\", \"records\": [{\"record\": 7, \"field_name\": \"age\", \"value\": \"Jo\", \"message\": \"No.\"}]}";

        assertThat(fault(400, Json.write(Map.of("error", rows))).byRecord())
                .isEqualTo(Map.of("7 (base_arm_1)", "REDCap refused notes: \"Too long.\""));
        assertThat(fault(400, old).byRecord()).isEqualTo(Map.of("7", "REDCap refused age: \"No.\""));
    }

    @Tag("shared")
    @ParameterizedTest
    @CsvSource({"403, 403-bad-token.json", "400, 400-project-deleted.json"})
    void recordedErrorsStopTheConnection(int status, String file) throws IOException {
        assertThat(fault(status, Files.readString(SharedData.path("redcap/recorded-errors/" + file)))
                        .receipt()
                        .kind())
                .isEqualTo(Receipt.Kind.STOPPED);
    }

    private static RedcapFault fault(int status, String body) {
        HttpHeaders headers = HttpHeaders.of(
                Map.of("Location", List.of("https://moved.example/api/?key=1"), "Retry-After", List.of("600")),
                (name, value) -> true);
        return assertThrows(RedcapFault.class, () -> Replies.read(new Calls.Reply(status, headers, body)));
    }
}
