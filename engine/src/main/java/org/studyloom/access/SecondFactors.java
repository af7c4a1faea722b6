package org.studyloom.access;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;

/** Accounts' authenticator apps, and the recovery codes that stand in for a lost one. Every code works once. */
@Service
class SecondFactors {
    private static final int RECOVERY_CODES = 8;
    private static final int RECOVERY_CODE_BYTES = 10;

    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Trail trail;
    private final MovableClock clock;

    SecondFactors(JdbcClient jdbc, Secrets secrets, Trail trail, MovableClock clock) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.trail = trail;
        this.clock = clock;
    }

    /** Gives a new secret, which counts for nothing until {@link #confirm}. */
    String begin(Account account) {
        String secret = Totp.newSecret();
        int begun = jdbc.sql("update account set totp_secret = ? where id = ? and totp_last_step is null")
                .params(secrets.encrypt(secret, owner(account)), account.id())
                .update();
        if (begun == 0) {
            throw Refusal.conflict("You already have an authenticator app. Remove it first.");
        }
        return secret;
    }

    /** Gives the recovery codes, which are not shown again. */
    @Transactional
    List<String> confirm(Account account, String code) {
        String secret = secret(account, "totp_last_step is null")
                .orElseThrow(() -> Refusal.conflict("No authenticator app is being set up. Start again."));
        long step = Totp.stepOf(bare(code), secret, clock.realInstant())
                .orElseThrow(
                        () -> Refusal.invalid("code", "This code is wrong. Check that the phone's clock is right."));
        List<String> codes = Stream.generate(() -> HexFormat.of().formatHex(Secrets.randomBytes(RECOVERY_CODE_BYTES)))
                .limit(RECOVERY_CODES)
                .toList();
        jdbc.sql("update account set totp_last_step = :step, recovery_code_hashes = :hashes where id = :id")
                .param("step", step)
                .param("hashes", codes.stream().map(Hashes::sha256).toArray(String[]::new))
                .param("id", account.id())
                .update();
        trail.record(Accounts.entry("account.second_factor_added", "Authenticator app added for ", account));
        return codes.stream()
                .map(plain -> plain.replaceAll("(.{5})(?!$)", "$1-"))
                .toList();
    }

    @Transactional
    boolean accept(Account account, String typed) {
        String code = bare(typed);
        OptionalLong step = secret(account, "totp_last_step is not null")
                .map(secret -> Totp.stepOf(code, secret, clock.realInstant()))
                .orElse(OptionalLong.empty());
        if (step.isPresent()) {
            return jdbc.sql("update account set totp_last_step = :step where id = :id and totp_last_step < :step")
                            .param("step", step.getAsLong())
                            .param("id", account.id())
                            .update()
                    == 1;
        }
        int spent = jdbc.sql("""
                        update account set recovery_code_hashes = array_remove(recovery_code_hashes, :hash::text)
                        where id = :id and :hash = any(recovery_code_hashes)
                        """)
                .param("hash", Hashes.sha256(code))
                .param("id", account.id())
                .update();
        if (spent == 1) {
            trail.record(Accounts.entry("account.recovery_code_used", "Recovery code used by ", account)
                    .by(account.actor()));
        }
        return spent == 1;
    }

    @Transactional
    void remove(Account account) {
        jdbc.sql(
                        "update account set totp_secret = null, totp_last_step = null, recovery_code_hashes = '{}' where id = ?")
                .param(account.id())
                .update();
        trail.record(Accounts.entry("account.second_factor_removed", "Authenticator app removed for ", account));
    }

    private Optional<String> secret(Account account, String state) {
        return jdbc.sql("select totp_secret from account where id = ? and totp_secret is not null and " + state
                        + " for no key update")
                .param(account.id())
                .query((row, number) -> secrets.decrypt(row.getBytes("totp_secret"), owner(account)))
                .optional();
    }

    /** Apps show "123 456", and recovery codes are printed with dashes. */
    private static String bare(String code) {
        return code.replaceAll("[\\s\\h-]", "").toLowerCase(Locale.ROOT);
    }

    private static String owner(Account account) {
        return "totp:" + account.id();
    }
}
