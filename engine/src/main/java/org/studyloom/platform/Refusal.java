package org.studyloom.platform;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * A request or file that Studyloom will not act on, in words meant for the person who sent it. Over HTTP it becomes a
 * problem detail, and on the command line exit status 1. It rolls back the transaction that it passes through.
 */
public final class Refusal extends RuntimeException {
    private static final int MAX_REASON_LENGTH = 1000;

    private final HttpStatus status;
    private final String detail;
    private final transient List<Finding> findings;

    public Refusal(HttpStatus status, String detail, List<Finding> findings) {
        super(detail);
        this.status = status;
        this.detail = detail;
        this.findings = List.copyOf(findings);
    }

    public static Refusal of(HttpStatus status, String detail) {
        return new Refusal(status, detail, List.of(Finding.of(detail)));
    }

    /** For a fault of a whole file, which has no one place. */
    public static Refusal invalid(String message) {
        return invalid(List.of(Finding.of(message)));
    }

    public static Refusal invalid(String path, String message) {
        return invalid(List.of(Finding.atPath(path, message)));
    }

    public static Refusal invalid(List<Finding> findings) {
        String more = findings.size() > 1 ? " (and " + (findings.size() - 1) + " more)" : "";
        return new Refusal(HttpStatus.UNPROCESSABLE_ENTITY, findings.get(0).message() + more, findings);
    }

    /** Also the answer for a thing outside the caller's scope, so that its existence does not show. */
    public static Refusal notFound(String thing) {
        return of(HttpStatus.NOT_FOUND, "There is no such " + thing + ".");
    }

    public static Refusal conflict(String message) {
        return of(HttpStatus.CONFLICT, message);
    }

    public static Refusal forbidden(String message) {
        return of(HttpStatus.FORBIDDEN, message);
    }

    public static Refusal tooLarge(String message) {
        return of(HttpStatus.PAYLOAD_TOO_LARGE, message);
    }

    /** The field's value, or a refusal that names the field. */
    public static <T> T required(String path, @Nullable T value) {
        if (value == null) {
            throw invalid(path, "Give a value for " + path + ".");
        }
        return value;
    }

    /** The field's text without surrounding space, or a refusal if it is blank or too long. */
    public static String requiredText(String path, @Nullable String value, int maxLength) {
        String text = value == null ? "" : value.strip();
        if (text.isEmpty()) {
            throw invalid(path, "Give a value for " + path + ".");
        }
        if (text.length() > maxLength) {
            throw invalid(path, "Keep " + path + " to " + maxLength + " characters.");
        }
        if (text.indexOf('\0') >= 0) {
            throw invalid(path, "Remove the NUL character from " + path + ".");
        }
        return text;
    }

    /** The reason that a change to a record must carry. */
    public static String requiredReason(@Nullable String reason) {
        return requiredText("reason", reason, MAX_REASON_LENGTH);
    }

    public HttpStatus status() {
        return status;
    }

    public List<Finding> findings() {
        return findings;
    }

    @Override
    public String getMessage() {
        return detail;
    }
}
