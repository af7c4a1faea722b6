package org.studyloom.backup;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/** What a backup says of itself. These records are the file format: a change to them needs a new {@link #VERSION}. */
public record Contents(Header header, Index index) {
    static final String FORMAT = "studyloom-backup";
    static final int VERSION = 1;

    static final String HEADER_ENTRY = "backup.json";
    static final String INDEX_ENTRY = "index.json";
    static final String FILES = "files/";
    static final String TABLES = "tables/";

    /**
     * The first entry.
     *
     * @param purpose the data folder's, {@code serve} or {@code demo}
     */
    public record Header(String format, int version, Instant createdAt, int schema, String purpose) {}

    /**
     * The last entry.
     *
     * @param sequences the last value of each that has given one out
     */
    public record Index(List<Table> tables, Map<String, Long> sequences) {}

    /** @param hash see {@link RowHash} */
    public record Table(String name, List<String> columns, long rows, String hash) {}

    public long rows() {
        return index.tables().stream().mapToLong(Table::rows).sum();
    }
}
