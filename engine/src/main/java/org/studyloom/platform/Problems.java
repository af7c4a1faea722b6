package org.studyloom.platform;

import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Turns every failure into an RFC 9457 problem detail, with {@code errors} naming each place and cause. */
@RestControllerAdvice
class Problems extends ResponseEntityExceptionHandler {
    static final String OUTAGE = "Studyloom cannot read or store data just now. Try again shortly.";
    static final String RETRY_AFTER_S = "5";

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    @ExceptionHandler(Refusal.class)
    ResponseEntity<Object> refused(Refusal refusal) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(refusal.status(), refusal.getMessage());
        problem.setProperty("errors", refusal.findings());
        ResponseEntity.BodyBuilder reply = ResponseEntity.status(refusal.status());
        if (refusal.status() == HttpStatus.SERVICE_UNAVAILABLE) {
            reply.header(HttpHeaders.RETRY_AFTER, RETRY_AFTER_S);
        }
        return reply.body(problem);
    }

    @ExceptionHandler({
        CannotCreateTransactionException.class,
        DataAccessResourceFailureException.class,
        TransientDataAccessException.class
    })
    ResponseEntity<Object> databaseAway(Exception failure, HttpServletResponse response) throws Exception {
        breakOffIfBegun(failure, response);
        LOG.warn("The database could not serve a request", failure);
        return refused(Refusal.of(HttpStatus.SERVICE_UNAVAILABLE, OUTAGE));
    }

    @ExceptionHandler(Exception.class)
    ResponseEntity<Object> unexpected(Exception failure, HttpServletResponse response) throws Exception {
        if (Outage.isBehind(failure)) {
            return databaseAway(failure, response);
        }
        breakOffIfBegun(failure, response);
        LOG.error("A request failed", failure);
        return refused(Refusal.of(
                HttpStatus.INTERNAL_SERVER_ERROR, "Something went wrong on the server. Its log has the cause."));
    }

    private static boolean isBegun(@Nullable HttpServletResponse response) {
        return response != null && response.isCommitted();
    }

    /** The container then logs it and drops the connection, so that half a download cannot pass for a whole one. */
    private static void breakOffIfBegun(Exception failure, HttpServletResponse response) throws Exception {
        if (isBegun(response)) {
            throw failure;
        }
    }

    @Override
    protected ResponseEntity<Object> handleHttpMessageNotReadable(
            HttpMessageNotReadableException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        Finding finding = Finding.of("The request needs a body.");
        for (@Nullable Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refused(refusal);
            }
        }
        if (failure.getCause() instanceof JsonProcessingException json) {
            finding = Json.explain(json);
        }
        return refused(new Refusal(HttpStatus.BAD_REQUEST, finding.describe(), List.of(finding)));
    }

    /** The session is stored as the reply begins to leave, which may be in the middle of writing it. */
    @Override
    protected @Nullable ResponseEntity<Object> handleHttpMessageNotWritable(
            HttpMessageNotWritableException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return Outage.isBehind(failure) && !(request instanceof ServletWebRequest web && isBegun(web.getResponse()))
                ? refused(Refusal.of(HttpStatus.SERVICE_UNAVAILABLE, OUTAGE))
                : super.handleHttpMessageNotWritable(failure, headers, status, request);
    }

    @Override
    protected ResponseEntity<Object> handleTypeMismatch(
            TypeMismatchException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        String name = String.valueOf(failure.getPropertyName());
        Finding finding = Finding.atPath(name, "\"" + failure.getValue() + "\" is not a valid " + name + ".");
        return refused(new Refusal(HttpStatus.BAD_REQUEST, finding.message(), List.of(finding)));
    }
}
