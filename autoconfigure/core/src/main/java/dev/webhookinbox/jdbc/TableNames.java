package dev.webhookinbox.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.ConcurrentLruCache;

/**
 * Gives the inbox's tables their configured prefix and their schema. Statements and schema files are written with the
 * default names, and pass through here. With the schema named, they work wherever the application has moved a connection.
 */
public final class TableNames {

    static final String DEFAULT_PREFIX = "webhook_";

    private static final Pattern NAME = Pattern.compile("\\b" + DEFAULT_PREFIX + "(\\w+)");
    private static final int CACHED_STATEMENTS = 256;

    private final String schema;
    private final String quotedSchema;
    private final String prefix;
    private final ConcurrentLruCache<String, String> statements =
            new ConcurrentLruCache<>(CACHED_STATEMENTS, this::rewrite);

    TableNames(String schema, String quote, String prefix) {
        this.schema = schema;
        this.quotedSchema = quote + schema.replace(quote, quote + quote) + quote;
        this.prefix = prefix;
    }

    public String qualify(String statement) {
        return statements.get(statement);
    }

    /** An index takes the prefix, and the schema of its table. */
    public String rewrite(String text) {
        return NAME.matcher(text).replaceAll(name -> {
            boolean inSchema =
                    Table.named(name.group(1)) != null || name.group(1).equals("complete");
            return Matcher.quoteReplacement((inSchema ? quotedSchema + "." : "") + prefix + name.group(1));
        });
    }

    public JdbcClient qualifying(JdbcClient client) {
        return statement -> client.sql(qualify(statement));
    }

    public String schema() {
        return schema;
    }

    public String quotedSchema() {
        return quotedSchema;
    }

    public String nameOf(Table table) {
        return prefix + table.suffix();
    }

    /** Whether the connection's database has a table with the name of ours for jobs. */
    public boolean existIn(Connection connection) throws SQLException {
        return !columns(connection, Table.JOB).isEmpty();
    }

    /** The schemas that hold an inbox with this prefix, whoever it belongs to. On MySQL they are the server's databases. */
    public static Set<String> schemasWithAnInbox(Connection connection, String prefix) throws SQLException {
        DatabaseMetaData catalogue = connection.getMetaData();
        String table = folded(catalogue, prefix + Table.JOB.suffix());
        // An application's own table may have the name, but hardly this column as well.
        String column = folded(catalogue, "held_key");
        if (catalogue.supportsSchemasInDataManipulation()) {
            return schemasIn(catalogue.getColumns(null, null, table, column), table);
        }
        // MySQL's drivers would ask each database in turn or, depending on the URL, only the current one.
        try (PreparedStatement query = connection.prepareStatement("""
                select table_schema as table_schem, table_name from information_schema.columns
                where table_name = ? and column_name = ?""")) {
            query.setString(1, table);
            query.setString(2, column);
            return schemasIn(query.executeQuery(), table);
        }
    }

    private static Set<String> schemasIn(ResultSet columns, String table) throws SQLException {
        try (columns) {
            Set<String> schemas = new TreeSet<>();
            while (columns.next()) {
                if (table.equalsIgnoreCase(columns.getString("TABLE_NAME"))) {
                    schemas.add(columns.getString("TABLE_SCHEM"));
                }
            }
            return schemas;
        }
    }

    /** The schemas other than this one that hold an inbox with the same prefix. */
    public List<String> otherInboxes(Connection connection) throws SQLException {
        return schemasWithAnInbox(connection, prefix).stream()
                .filter(other -> !other.equals(schema))
                .toList();
    }

    /** The lower-case names of a table's columns, each with whether an insert must give it a value. Empty if it is absent. */
    public Map<String, Boolean> columns(Connection connection, Table table) throws SQLException {
        DatabaseMetaData catalogue = connection.getMetaData();
        boolean schemas = catalogue.supportsSchemasInDataManipulation();
        String name = folded(catalogue, nameOf(table));
        Map<String, Boolean> columns = new HashMap<>();
        try (ResultSet rows = catalogue.getColumns(schemas ? null : schema, schemas ? schema : null, name, null)) {
            while (rows.next()) {
                // The arguments are patterns, in which an underscore matches any character.
                if (name.equalsIgnoreCase(rows.getString("TABLE_NAME"))
                        && (!schemas || schema.equals(rows.getString("TABLE_SCHEM")))) {
                    columns.put(
                            rows.getString("COLUMN_NAME").toLowerCase(Locale.ROOT),
                            rows.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls
                                    && rows.getString("COLUMN_DEF") == null
                                    && !"YES".equals(rows.getString("IS_AUTOINCREMENT"))
                                    && !"YES".equals(rows.getString("IS_GENERATEDCOLUMN")));
                }
            }
        }
        return columns;
    }

    /** A name as the database stores it when it is written without quotes. */
    static String folded(DatabaseMetaData catalogue, String name) throws SQLException {
        if (catalogue.storesUpperCaseIdentifiers()) {
            return name.toUpperCase(Locale.ROOT);
        }
        return catalogue.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
    }
}
