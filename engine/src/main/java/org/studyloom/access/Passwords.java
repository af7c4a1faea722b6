package org.studyloom.access;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;

/** The rules for passwords, and their bcrypt hashes. */
@Component
class Passwords {
    private static final int MIN_LENGTH = 12;
    private static final int MIN_DISTINCT_CHARACTERS = 5;
    /** bcrypt ignores whatever follows. */
    private static final int MAX_BYTES = 72;

    private final PasswordEncoder encoder;

    Passwords(PasswordEncoder encoder) {
        this.encoder = encoder;
    }

    @Bean
    static PasswordEncoder passwordEncoder(@Value("${studyloom.bcrypt-cost:11}") int cost) {
        return new BCryptPasswordEncoder(cost);
    }

    static String temporary() {
        return Secrets.token().replaceAll("[-_0OlI1]", "").substring(0, 16);
    }

    /** Refuses a weak password, naming the field at {@code path}. */
    String hash(String path, String password, String username) {
        String text = normalised(password);
        if (text.length() < MIN_LENGTH) {
            throw Refusal.invalid(path, "Use at least " + MIN_LENGTH + " characters.");
        }
        if (tooLong(text)) {
            throw Refusal.invalid(path, "Use at most " + MAX_BYTES + " characters; accented ones count double.");
        }
        if (text.chars().distinct().count() < MIN_DISTINCT_CHARACTERS || text.equalsIgnoreCase(username)) {
            throw Refusal.invalid(path, "This password is too easy to guess. A few unrelated words work well.");
        }
        return encoder.encode(text);
    }

    /** Takes as long without a hash as with one, so that timing does not tell which usernames exist. */
    boolean matches(String password, @Nullable String hash) {
        String text = normalised(password);
        if (hash == null || tooLong(text)) {
            encoder.encode("no such account");
            return false;
        }
        return encoder.matches(text, hash);
    }

    /** Keyboards differ in how they compose accented letters. */
    private static String normalised(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFC);
    }

    private static boolean tooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }
}
