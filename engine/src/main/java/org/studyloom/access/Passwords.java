package org.studyloom.access;

import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;

/** Makes and checks the bcrypt hashes of passwords. */
@Component
class Passwords {
    private final PasswordEncoder encoder;
    private final SignInPolicies policies;

    Passwords(PasswordEncoder encoder, SignInPolicies policies) {
        this.encoder = encoder;
        this.policies = policies;
    }

    @Bean
    static PasswordEncoder passwordEncoder(@Value("${studyloom.bcrypt-cost:11}") int cost) {
        return new BCryptPasswordEncoder(cost);
    }

    static String temporary() {
        return Secrets.token().replaceAll("[-_0OlI1]", "").substring(0, 16);
    }

    /** Refuses a weak or recent password, naming the field at {@code path}. */
    String hashChosen(String path, String password, Account account, List<String> recentHashes) {
        String text = normalised(password);
        PasswordRules.fault(text, policies.current().minPasswordLength(), account)
                .ifPresent(fault -> {
                    throw Refusal.invalid(path, fault);
                });
        if (recentHashes.stream().anyMatch(hash -> encoder.matches(text, hash))) {
            throw Refusal.invalid(path, "Choose a password that differs from your last five.");
        }
        return encoder.encode(text);
    }

    String hashGenerated(String password) {
        return encoder.encode(password);
    }

    /** Takes as long without a hash as with one, so that timing does not tell which usernames exist. */
    boolean matches(String password, @Nullable String hash) {
        String text = normalised(password);
        if (hash == null || text.isEmpty() || PasswordRules.isTooLong(text)) {
            encoder.encode("no such account");
            return false;
        }
        return encoder.matches(text, hash);
    }

    /** Keyboards differ in how they compose accented letters. */
    private static String normalised(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFC);
    }
}
