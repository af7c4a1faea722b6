package org.studyloom.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Account;
import org.studyloom.access.Role;
import org.studyloom.audit.Sealer;
import org.studyloom.platform.Mailer;
import org.studyloom.platform.Settings;

class AlertsTest extends RunningStudyTest {
    @Autowired
    Lookout lookout;

    @Autowired
    Sealer sealer;

    @Autowired
    Mailer mailer;

    @Autowired
    Settings settings;

    private Caller operator;

    @BeforeEach
    void forgetOtherTests() throws Exception {
        sealer.seal();
        jdbc.sql("""
                delete from security_alert; delete from alert_sign;
                update alert_cursor set seq = (select max(seq) from audit_seal)
                """).update();
        operator = staff.as(Role.PLATFORM_ADMIN, study);
    }

    @Test
    void repeatedWrongPasswordsRaiseAnAlertThatIsMailedOnceAndReviewed() throws Exception {
        Account account = staff.account(Role.MONITOR, study.id(), null);
        for (int attempt = 1; attempt <= 5; attempt++) {
            assertThat(open()).isEmpty();
            Caller.anonymous(mvc).post("/api/sign-in", Map.of("username", account.username(), "password", "wrong"));
        }
        assertThat(texts(open(), "rule")).contains("wrong_credentials");

        AlertMail mail = new AlertMail(mailer, "security@example.org", settings, jdbc, clock);
        mail.sendWaiting();
        clock.freezeAt(START.plusSeconds(120));
        mail.sendWaiting();
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(MAIL.getReceivedMessages()[0].getContent().toString()).contains("5 wrong credentials", "/security");

        for (String id : texts(open(), "id")) {
            Caller.json(operator.post("/api/security-alerts/{id}/review", REASON, id));
        }
        assertThat(open()).isEmpty();
    }

    @Test
    void tenExportsWithinAnHourRaiseOneAlertAndTenSpreadFurtherNone() throws Exception {
        Caller exporter = staff.as(Role.DATA_MANAGER, study);
        for (int i = 0; i < 10; i++) {
            clock.freezeAt(clock.instant().plus(Duration.ofMinutes(7)));
            exporter.get("/api/exports/study/{id}", study.id()).andExpect(status().isOk());
        }
        clock.freezeAt(clock.instant().plusSeconds(1));
        operator = staff.as(Role.PLATFORM_ADMIN, study);
        assertThat(open()).isEmpty();

        for (int i = 0; i < 4; i++) {
            exporter.get("/api/exports/study/{id}", study.id());
        }
        assertThat(texts(open(), "summary")).containsExactly("Test data_manager made 10 exports within 60 minutes.");
    }

    private List<JsonNode> open() throws Exception {
        sealer.seal();
        lookout.look();
        return items(Caller.json(operator.get("/api/security-alerts")));
    }
}
