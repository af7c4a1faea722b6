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
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Turns every failure into an RFC 9457 problem detail, with {@code errors} naming each place and cause. */
@RestControllerAdvice
class Problems extends ResponseEntityExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    @ExceptionHandler(Refusal.class)
    ResponseEntity<Object> refused(Refusal refusal) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(refusal.status(), refusal.getMessage());
        problem.setProperty("errors", refusal.findings());
        return ResponseEntity.status(refusal.status()).body(problem);
    }

    @ExceptionHandler({
        CannotCreateTransactionException.class,
        DataAccessResourceFailureException.class,
        TransientDataAccessException.class
    })
    ResponseEntity<Object> databaseAway(Exception failure, HttpServletResponse response) throws Exception {
        breakOffIfBegun(failure, response);
        LOG.warn("The database did not answer: {}", failure.toString());
        return refused(Refusal.of(HttpStatus.SERVICE_UNAVAILABLE, "The database is not answering. Try again shortly."));
    }

    @ExceptionHandler(Exception.class)
    ResponseEntity<Object> unexpected(Exception failure, HttpServletResponse response) throws Exception {
        breakOffIfBegun(failure, response);
        LOG.error("A request failed", failure);
        return refused(Refusal.of(
                HttpStatus.INTERNAL_SERVER_ERROR, "Something went wrong on the server. Its log has the cause."));
    }

    /** The container then logs it and drops the connection, so that half a download cannot pass for a whole one. */
    private static void breakOffIfBegun(Exception failure, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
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

    @Override
    protected ResponseEntity<Object> handleTypeMismatch(
            TypeMismatchException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        String name = String.valueOf(failure.getPropertyName());
        Finding finding = Finding.atPath(name, "\"" + failure.getValue() + "\" is not a valid " + name + ".");
        return refused(new Refusal(HttpStatus.BAD_REQUEST, finding.message(), List.of(finding)));
    }
}
