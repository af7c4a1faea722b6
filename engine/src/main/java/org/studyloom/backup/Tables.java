package org.studyloom.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.postgresql.copy.CopyOut;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Moves the rows of the current schema out and in, within the caller's transaction. It needs no superuser. */
final class Tables {
    /** An extension's tables come with the extension. */
    private static final String IN_SCHEMA = """
            c.relnamespace = (select oid from pg_namespace where nspname = current_schema())
            and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
            """;

    /** The migrations write their own history. */
    private static final String OURS = IN_SCHEMA
            + "and c.relkind in ('r', 'p') and not c.relispartition and c.relname <> 'flyway_schema_history' ";

    private final Connection connection;
    private final JdbcClient jdbc;

    /** Makes a row read the same on any server, and lifts limits that a large table would run into. */
    Tables(Connection connection) {
        this.connection = connection;
        jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        execute("""
                set local timezone = 'UTC'; set local intervalstyle = 'postgres'; set local bytea_output = 'hex';
                set local extra_float_digits = 3; set local row_security = off;
                set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0
                """);
    }

    boolean schemaIsEmpty() {
        return jdbc.sql("select count(*) = 0 from pg_class c where c.relkind not in ('i', 'I') and " + IN_SCHEMA)
                .query(Boolean.class)
                .single();
    }

    /** By table. Computed columns are left out. */
    Map<String, List<String>> columns() {
        Map<String, List<String>> tables = new TreeMap<>();
        jdbc.sql("""
                        select c.relname, a.attname from pg_class c join pg_attribute a on a.attrelid = c.oid
                        where a.attnum > 0 and not a.attisdropped and a.attgenerated = '' and
                        """ + OURS + "order by a.attnum").query(row -> {
            tables.computeIfAbsent(row.getString("relname"), name -> new ArrayList<>())
                    .add(row.getString("attname"));
        });
        return tables;
    }

    /** Lets every read and write go on, and keeps only a migration waiting. */
    void holdShape(Collection<String> tables) {
        execute("lock table " + quoted(tables) + " in access share mode");
    }

    /** Sequences belong to no snapshot, so these are never behind its rows. */
    Map<String, Long> sequences() {
        Map<String, Long> values = new TreeMap<>();
        jdbc.sql("select * from pg_sequences where schemaname = current_schema() and last_value is not null")
                .query(row -> {
                    values.put(row.getString("sequencename"), row.getLong("last_value"));
                });
        return values;
    }

    void setSequences(Map<String, Long> values) {
        values.forEach((name, value) -> jdbc.sql("select setval(to_regclass(?), ?)")
                .params(quoted(List.of(name)), value)
                .query(row -> {}));
    }

    Contents.Table copyOut(String table, List<String> columns, OutputStream out) throws IOException {
        RowHash hash = new RowHash();
        String sql = "copy (select " + quoted(columns) + " from " + quoted(List.of(table)) + ") to stdout";
        try {
            CopyOut copy = copying().copyOut(sql);
            try {
                for (byte[] row = copy.readFromCopy(); row != null; row = copy.readFromCopy()) {
                    hash.write(row);
                    out.write(row);
                }
            } finally {
                if (copy.isActive()) {
                    copy.cancelCopy();
                }
            }
        } catch (SQLException e) {
            throw new UncategorizedSQLException("Reading " + table, sql, e);
        }
        return hash.of(table, columns);
    }

    void copyIn(Contents.Table table, InputStream rows) throws IOException {
        String sql = "copy " + quoted(List.of(table.name())) + " (" + quoted(table.columns()) + ") from stdin";
        try {
            copying().copyIn(sql, rows);
        } catch (SQLException e) {
            throw new UncategorizedSQLException("Loading " + table.name(), sql, e);
        }
    }

    /**
     * Takes out the rows that migrations seed, and whatever would react to a load or mind its order: the guards of
     * append-only tables, the queue for search, and foreign keys.
     *
     * @return puts them back. Rows that had lost their parent, as by tampering, stay as they were: they are evidence
     */
    Runnable clearForLoading() {
        String triggers = "select format('alter table %%s %s trigger user', c.oid::regclass) from pg_class c where ";
        String keys = " from pg_constraint k join pg_class c on c.oid = k.conrelid"
                + " where k.contype = 'f' and k.conparentid = 0 and ";
        String putBack = script("""
                        select format('do $$ begin %1$s; exception when foreign_key_violation then %1$s not valid; end $$',
                            format('alter table %s add constraint %I %s', c.oid::regclass, k.conname, pg_get_constraintdef(k.oid)))
                        """ + keys + OURS) + script(triggers.formatted("enable") + OURS);
        execute(script("select format('alter table %s drop constraint %I', c.oid::regclass, k.conname)" + keys + OURS)
                + script(triggers.formatted("disable") + OURS)
                + script("select format('delete from %s', c.oid::regclass) from pg_class c where " + OURS));
        return () -> execute(putBack);
    }

    /** Without statistics, the first queries on a restored database would be planned for empty tables. */
    void analyse() {
        execute("analyze " + quoted(columns().keySet()));
    }

    private String script(String statements) {
        return String.join(";", jdbc.sql(statements).query(String.class).list()) + ";";
    }

    private void execute(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new UncategorizedSQLException("Preparing the tables", sql, e);
        }
    }

    private CopyManager copying() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    private static String quoted(Collection<String> names) {
        return names.stream()
                .map(name -> '"' + name.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(", "));
    }
}
