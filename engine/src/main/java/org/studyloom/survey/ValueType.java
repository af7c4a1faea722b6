package org.studyloom.survey;

/** What an item holds, which decides how it is checked, stored and exported. */
public enum ValueType {
    STRING("text"),
    TEXT("text"),
    BOOLEAN("boolean"),
    CODE("text"),
    CODESET("text"),
    INTEGER("integer"),
    DECIMAL("float"),
    DATE("date"),
    DATETIME("datetime"),
    TIME("time"),
    /** Whatever survey-core gives for a question that the server does not understand. */
    JSON("text");

    private final String odm;

    ValueType(String odm) {
        this.odm = odm;
    }

    public String odmDataType() {
        return odm;
    }

    /** Whether an answer could name or date a person, and so stays out of the audit trail. */
    public boolean mayIdentify() {
        return this == STRING || this == TEXT || this == DATE || this == DATETIME || this == JSON;
    }

    boolean numeric() {
        return this == INTEGER || this == DECIMAL;
    }
}
