package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;
import org.apache.commons.codec.binary.Base32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordsAndCodesTest {
    private static final Account HOLDER = new Account(new UUID(0, 1), "coordinator", "Test Person", null, true);

    /** The last six digits of the SHA-1 rows of RFC 6238, appendix B. */
    @ParameterizedTest
    @CsvSource({"59,287082", "1111111109,081804", "1111111111,050471", "1234567890,005924", "20000000000,353130"})
    void codesAreThoseOfTheStandard(long seconds, String code) {
        String secret = new Base32().encodeToString("12345678901234567890".getBytes(StandardCharsets.US_ASCII));

        assertThat(Totp.code(secret, Totp.step(Instant.ofEpochSecond(seconds)))).isEqualTo(code);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eleven char",
                "🔑🔒🔓🚪🏠🏡",
                "abababababab",
                "Password1234!",
                "P@ssw0rdP@ssw0rd",
                "qwertyuiop123456",
                "0987654321abc",
                "coordinator2027",
                "TestPerson2027!",
                "1qaz2wsx3edc"
            })
    void aShortOrGuessablePasswordIsRefused(String password) {
        assertThat(PasswordRules.fault(password, 12, HOLDER)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "correct horse battery",
                "kX9#mQ2$vL7p",
                "été à Montréal",
                "тихий зелёный лес",
                "my password is a poem"
            })
    void anOrdinaryGoodOneIsTaken(String password) {
        assertThat(PasswordRules.fault(password, 12, HOLDER)).isEmpty();
    }
}
