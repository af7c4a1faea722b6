package org.studyloom.platform;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with an input, and where.
 *
 * @param code a stable name for the kind of fault, where scripts need one
 * @param element the id of a BPMN or DMN element
 * @param path a request field, or a path into a JSON document such as {@code events[1].battery}
 * @param row a table's row or a text's line, from 1
 * @param column a table's column name, or the position in a line
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Finding(
        String message,
        @Nullable String code,
        @Nullable String element,
        @Nullable String path,
        @Nullable Integer row,
        @Nullable String column) {

    public static Finding of(String message) {
        return new Finding(message, null, null, null, null, null);
    }

    public static Finding atElement(String element, String message) {
        return new Finding(message, null, element, null, null, null);
    }

    public static Finding atPath(String path, String message) {
        return new Finding(message, null, null, path, null, null);
    }

    public static Finding atCell(int row, @Nullable String column, String message) {
        return new Finding(message, null, null, null, row, column);
    }

    public Finding withCode(String newCode) {
        return new Finding(message, newCode, element, path, row, column);
    }

    /** The place and the message, as one line for a terminal. */
    public String describe() {
        if (element != null || path != null) {
            return (element != null ? element : path) + ": " + message;
        }
        if (row != null) {
            return "row " + row + (column == null ? "" : ", column " + column) + ": " + message;
        }
        return message;
    }
}
