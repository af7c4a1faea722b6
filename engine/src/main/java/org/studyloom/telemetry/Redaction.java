package org.studyloom.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;
import org.slf4j.helpers.MessageFormatter;
import org.studyloom.search.SearchUnavailable;

/**
 * Decides which words reach the log. A name or an answer cannot be recognised in a text, so text is withheld unless its
 * source is known never to quote data. Parsers, mail servers and PostgreSQL all do quote it.
 */
final class Redaction {
    private static final String WITHHELD = "[withheld]";

    /** They speak only of ids, pools, migrations and the start. */
    private static final Pattern DISCREET_LOGGERS = Pattern.compile("org\\.studyloom\\..*|com\\.zaxxer\\.hikari\\..*"
            + "|org\\.flywaydb\\..*|org\\.springframework\\.(boot|context)\\..*");

    /** Their messages name hosts, files and code. */
    private static final Pattern DISCREET_FAILURES = Pattern.compile("""
            java\\.net\\.(Connect|UnknownHost|NoRouteToHost|Socket|SocketTimeout|Bind)Exception
            | java\\.net\\.http\\.Http(Connect)?TimeoutException | javax\\.net\\.ssl\\.\\w+ | java\\.nio\\.file\\.\\w+
            | java\\.lang\\.(NullPointer|ClassCast|Arithmetic)Exception | java\\.lang\\.\\w+Error
            | java\\.sql\\.SQLTransientConnectionException
            | org\\.springframework\\.jdbc\\.CannotGetJdbcConnectionException
            | jakarta\\.mail\\.AuthenticationFailedException | org\\.eclipse\\.angus\\.mail\\.util\\.MailConnectException
            """, Pattern.COMMENTS);

    /** Connections, transactions, sign-in, resources, locks and shutdown, and objects that are missing or forbidden. */
    private static final Pattern DISCREET_STATES = Pattern.compile("(08|25|28|40|53|55|57|58)...|42(P01|703|501)");

    private static final Pattern ID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final Pattern QUOTED_FAILURE =
            Pattern.compile("(?s)((?:[a-z]\\w*\\.){2,}[A-Z][\\w$]*): .*|.*\\bDetail: .*");
    private static final Pattern SMTP_STATUS = Pattern.compile("[45]\\d\\d( \\d\\.\\d+\\.\\d+)?");

    /** The last resort, for a slip in our own messages. */
    private static final Pattern CONTACT = Pattern.compile("[^\\s@<>\"'(]{1,64}@[\\w-]+\\.[\\w.-]+|\\+\\d{8,15}");

    private Redaction() {}

    /** Another library's message keeps its fixed words. One that comes ready-made cannot be told from its values. */
    static String message(ILoggingEvent event) {
        boolean discreet = DISCREET_LOGGERS.matcher(event.getLoggerName()).matches();
        Object[] arguments = Objects.requireNonNullElse(event.getArgumentArray(), new Object[0]);
        String template = String.valueOf(event.getMessage());
        if (!discreet && !(arguments.length > 0 && template.contains("{}"))) {
            return WITHHELD;
        }
        Object[] shown = Arrays.stream(arguments)
                .map(argument -> argument(argument, discreet))
                .toArray();
        return masked(MessageFormatter.basicArrayFormat(template, shown));
    }

    /** What may be said of one failure, without its causes. */
    static Optional<String> message(Throwable failure) {
        String type = failure.getClass().getName();
        String message = Objects.requireNonNullElse(failure.getMessage(), "");
        if (DISCREET_FAILURES.matcher(type).matches()) {
            return Optional.of(masked(message)).filter(text -> !text.isEmpty());
        }
        if (failure instanceof SQLException sql && sql.getSQLState() != null) {
            return Optional.of("SQL state " + sql.getSQLState() + facts(sql));
        }
        if (failure instanceof SearchUnavailable search) {
            return search.status().map(code -> "HTTP status " + code);
        }
        Matcher status = SMTP_STATUS.matcher(message);
        return type.startsWith("org.eclipse.angus.mail.smtp.") && status.lookingAt()
                ? Optional.of("SMTP status " + status.group())
                : Optional.empty();
    }

    private static String facts(SQLException failure) {
        if (!(failure instanceof PSQLException postgres)) {
            return "";
        }
        ServerErrorMessage server = postgres.getServerErrorMessage();
        if (DISCREET_STATES.matcher(failure.getSQLState()).matches()) {
            return ", " + masked(String.valueOf(server == null ? failure.getMessage() : server.getMessage()));
        }
        return server == null
                ? ""
                : Stream.of(server.getTable(), server.getColumn(), server.getConstraint())
                        .filter(Objects::nonNull)
                        .map(name -> ", " + name)
                        .collect(Collectors.joining());
    }

    private static String argument(@Nullable Object argument, boolean discreet) {
        if (argument instanceof Throwable failure) {
            return failure.getClass().getName()
                    + message(failure).map(text -> ": " + text).orElse("");
        }
        String text = String.valueOf(argument);
        Matcher quoted = QUOTED_FAILURE.matcher(text);
        if (quoted.matches()) {
            String type = Objects.requireNonNullElse(quoted.group(1), WITHHELD);
            return DISCREET_FAILURES.matcher(type).matches() ? text : type;
        }
        return discreet || argument instanceof Enum<?> || ID.matcher(text).matches() ? text : WITHHELD;
    }

    private static String masked(String text) {
        return CONTACT.matcher(text).replaceAll(WITHHELD);
    }
}
