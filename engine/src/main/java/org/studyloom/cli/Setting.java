package org.studyloom.cli;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.boot.convert.DurationStyle;

/**
 * A setting that an operator may give. A test holds this list, docs/configuration.md and the code that reads the
 * settings to one another.
 */
record Setting(String name, Kind kind) {
    static final List<Setting> ALL = List.of(
            new Setting(Configuration.BASE_URL, Kind.ORIGIN),
            new Setting("studyloom.web.trusted-proxies", Kind.LIST),
            new Setting("studyloom.web.requests-per-minute", Kind.COUNT),
            new Setting("studyloom.web.anonymous-requests-per-minute", Kind.COUNT),
            new Setting(Configuration.DATABASE_URL, Kind.DATABASE),
            new Setting(Configuration.DATABASE_USER, Kind.TEXT),
            new Setting(Configuration.DATABASE_PASSWORD, Kind.TEXT),
            new Setting(Configuration.SEARCH_URL, Kind.URL),
            new Setting("studyloom.search.username", Kind.TEXT),
            new Setting("studyloom.search.password", Kind.TEXT),
            new Setting("studyloom.search.certificate", Kind.FILE),
            new Setting("studyloom.search.prefix", Kind.TEXT),
            new Setting("spring.mail.host", Kind.HOST),
            new Setting("spring.mail.port", Kind.PORT),
            new Setting("spring.mail.username", Kind.TEXT),
            new Setting("spring.mail.password", Kind.TEXT),
            new Setting("studyloom.mail.from", Kind.EMAIL),
            new Setting("studyloom.alerts.email", Kind.EMAILS),
            new Setting("studyloom.twilio.account-sid", Kind.TEXT),
            new Setting("studyloom.twilio.auth-token", Kind.TEXT),
            new Setting("studyloom.twilio.from", Kind.SENDER),
            new Setting("studyloom.twilio.url", Kind.URL),
            new Setting("studyloom.push.origins", Kind.LIST),
            new Setting("studyloom.metrics.token", Kind.TOKEN),
            new Setting(Configuration.LOG_FORMAT, Kind.LOG_FORMAT),
            new Setting("studyloom.background-work", Kind.FLAG),
            new Setting("studyloom.lock-time", Kind.LOCK_TIME),
            new Setting("studyloom.rehearsals-at-once", Kind.COUNT),
            new Setting("studyloom.bcrypt-cost", Kind.BCRYPT_COST));

    /** Whatever begins with one of these goes to a library, which checks it itself. */
    static final List<String> FAMILIES = List.of(
            "spring.mail.properties",
            "spring.datasource.hikari",
            "camunda.bpm.job-execution",
            "server.tomcat",
            "logging.level");

    private static final String ADDRESS = "[^\\s@<>,;]+@[^\\s@<>,;]+";

    /** No advice repeats the value, which may be a secret. */
    enum Kind {
        TEXT(any -> true, ""),
        SENDER(any -> true, ""),
        LIST(any -> true, ""),
        FLAG(value -> value.matches("(?i)true|false"), "Give true or false."),
        COUNT(between(0, Integer.MAX_VALUE), "Give a whole number, 0 or more."),
        LOCK_TIME(
                lasting(Duration.ofSeconds(5), Duration.ofHours(1)), "Give from 5s to 1h, with its unit, such as 2m."),
        PORT(between(1, 65_535), "Give a port from 1 to 65535."),
        BCRYPT_COST(between(10, 16), "Give a number from 10 to 16."),
        HOST(
                value -> value.matches("[\\w.-]+|[0-9a-fA-F]*(:[0-9a-fA-F.]*){2,}"),
                "Give a name such as smtp.example.org, without a scheme or a port."),
        URL(Setting::isWebAddress, "Give an address such as https://host.example.org, with no password in it."),
        ORIGIN(
                value -> isWebAddress(value) && value.matches("https?://[^/?#]+/?"),
                "Give an address such as https://studies.example.org, with no path and no password in it."),
        DATABASE(
                value -> value.startsWith("jdbc:postgresql:"),
                "Give an address such as jdbc:postgresql://db.example.org/studyloom."),
        FILE(
                value -> value.indexOf('\0') < 0
                        && Files.isRegularFile(Path.of(value))
                        && Files.isReadable(Path.of(value)),
                "Give the full path of a file that the server's user can read."),
        EMAIL(value -> value.matches(ADDRESS), "Give one email address, such as studies@example.org."),
        EMAILS(
                value -> value.strip().matches(ADDRESS + "([,;\\s]+" + ADDRESS + ")*"),
                "Give email addresses in one line, with commas between them."),
        TOKEN(
                value -> value.matches("[!-~]{24,}"),
                "Give at least 24 characters without spaces, such as the output of: openssl rand -hex 24"),
        LOG_FORMAT(value -> value.matches("json|diagnostic"), "Give json or diagnostic.");

        private final Predicate<String> rule;
        private final String advice;

        Kind(Predicate<String> rule, String advice) {
            this.rule = rule;
            this.advice = advice;
        }

        boolean allows(String value) {
            return rule.test(value);
        }

        String advice() {
            return advice;
        }

        /** Whether YAML's reading of {@code 0123} as 83, or of {@code no} as false, would change it unseen. */
        boolean isVerbatim() {
            return this == TEXT || this == TOKEN;
        }
    }

    private static Predicate<String> between(long least, long most) {
        return value -> value.matches("[0-9]{1,10}") && Long.parseLong(value) >= least && Long.parseLong(value) <= most;
    }

    private static Predicate<String> lasting(Duration least, Duration most) {
        return value -> value.matches("[0-9]{1,6}[smh]")
                && DurationStyle.SIMPLE.parse(value).compareTo(least) >= 0
                && DurationStyle.SIMPLE.parse(value).compareTo(most) <= 0;
    }

    private static boolean isWebAddress(String value) {
        try {
            URI url = new URI(value);
            return url.getHost() != null
                    && url.getUserInfo() == null
                    && List.of("http", "https").contains(String.valueOf(url.getScheme()));
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
