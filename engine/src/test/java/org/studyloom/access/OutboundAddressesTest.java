package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.platform.Refusal;

/** Tests the decision alone: nothing here opens a connection. */
class OutboundAddressesTest extends AccessTest {
    private static final String LIST = "/api/outbound-addresses";

    @Autowired
    OutboundAddresses outbound;

    @Test
    void onlyTheListedSchemeHostAndPortPassAndOnlyWhileListed() throws Exception {
        Caller.json(
                administrator.post(LIST, Map.of("address", " HTTPS://Listed.example:443/api/?a=1 ", "note", "REDCap")));

        assertThat(outbound.check("url", "https://listed.EXAMPLE/other")).hasPath("/other");
        for (String refused : List.of(
                "http://listed.example/",
                "https://listed.example:8443/",
                "https://listed.example.other.example/",
                "https://sub.listed.example/",
                "https://listed.example@other.example/",
                "https://other.example#@listed.example/",
                "https://other.example\\@listed.example/",
                "https://name:secret@listed.example/",
                "ftp://listed.example/",
                "listed.example",
                "https:///listed.example",
                "")) {
            assertThatThrownBy(() -> outbound.check("url", refused))
                    .as(refused)
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal ->
                                    assertThat(refusal.findings().get(0).path()).isEqualTo("url"));
        }

        UUID id = outbound.all().stream()
                .filter(allowed -> allowed.origin().equals("https://listed.example"))
                .findFirst()
                .orElseThrow()
                .id();
        Caller.json(administrator.delete(LIST + "/{id}", id));
        assertThatThrownBy(() -> outbound.check("url", "https://listed.example/"))
                .hasMessageContaining("may not send");
        assertThat(actionsAbout(id)).containsExactly("outbound_address.allowed", "outbound_address.removed");
    }
}
