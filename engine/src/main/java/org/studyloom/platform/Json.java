package org.studyloom.platform;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.erdtman.jcs.JsonCanonicalizer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.json.ProblemDetailJacksonMixin;

/** The one JSON dialect of the API, the command line and the database: snake_case, lower-case enums, ISO times. */
public final class Json {
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .addMixIn(org.springframework.http.ProblemDetail.class, ProblemDetailJacksonMixin.class)
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .build();

    /** A tree takes up to fifty times the memory of its text, so a limit in bytes is not enough. */
    public static final int MAX_TOKENS = 2_000_000;

    /** For what others wrote. */
    public static final ObjectReader FILES = MAPPER.reader()
            .with(MAPPER.getFactory()
                    .copy()
                    .setStreamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MAX_TOKENS)
                            .build()));

    private Json() {}

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads JSON that Studyloom wrote. */
    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads JSON that Studyloom wrote. */
    public static <T> T read(String json, TypeReference<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a user's file in any marked encoding, and refuses a syntax error with its line and column. */
    public static JsonNode parse(byte[] file) {
        try {
            JsonNode tree = FILES.readTree(Texts.decode(file));
            if (tree.isMissingNode()) {
                throw Refusal.invalid(List.of(Finding.of("The file is empty.")));
            }
            return tree;
        } catch (JsonProcessingException e) {
            throw Refusal.invalid(List.of(explain(e)));
        }
    }

    /** The RFC 8785 form of a value, which is what gets hashed. */
    public static String canonical(Object value) {
        try {
            return new JsonCanonicalizer(write(value)).getEncodedString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Says what is wrong and where, without Java's class names. */
    public static Finding explain(JsonProcessingException failure) {
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return Finding.atPath(path(unknown), "\"" + unknown.getPropertyName() + "\" is not a known key.");
        }
        if (failure instanceof MismatchedInputException mismatch
                && !mismatch.getPath().isEmpty()) {
            return Finding.atPath(path(mismatch), "Expected " + expectation(mismatch.getTargetType()) + ".");
        }
        if (failure instanceof JsonMappingException mapping
                && !mapping.getPath().isEmpty()
                && !(mapping.getCause() instanceof JsonProcessingException)) {
            return Finding.atPath(path(mapping), "This value is not valid.");
        }
        String cause = failure instanceof MismatchedInputException
                ? "it does not have the expected shape"
                : failure.getOriginalMessage()
                        .replaceAll(
                                "(?s)(\\s*\\((start marker|for \\w+ starting|not recognized as one)|: enable `).*", "");
        cause = cause.replaceFirst(", from `[^`]*`", "");
        JsonLocation at = failure.getLocation();
        if (at == null) {
            return Finding.of("The JSON cannot be read: " + cause + ".");
        }
        return Finding.atCell(
                at.getLineNr(),
                String.valueOf(at.getColumnNr()),
                "The JSON cannot be read at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + cause
                        + ".");
    }

    private static String path(JsonMappingException failure) {
        return failure.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }

    private static String expectation(@Nullable Class<?> type) {
        if (type == null) {
            return "another kind of value";
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> Words.of((Enum<?>) constant))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        if (type == Instant.class || type == LocalDate.class) {
            return type == Instant.class ? "an instant such as 2027-03-14T09:00:00Z" : "a date such as 2027-03-14";
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer", "long", "Long" -> "a whole number";
            case "double", "Double", "BigDecimal" -> "a number";
            case "boolean", "Boolean" -> "true or false";
            case "String" -> "text";
            case "UUID" -> "an id";
            case "ArrayList", "List", "Set", "HashSet" -> "a list";
            default -> "another kind of value";
        };
    }
}
