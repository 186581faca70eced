package dev.webhookinbox.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.ConcurrentLruCache;

/**
 * Names the inbox's tables together with their schema, so that our statements find them wherever the application has
 * moved a connection.
 */
final class Tables {

    private static final Pattern NAME = Pattern.compile("\\bwebhook_(event|job|attempt|lease|nonce|schema)\\b");
    private static final int CACHED_STATEMENTS = 256;

    private final String schema;
    private final String qualifier;
    private final ConcurrentLruCache<String, String> statements =
            new ConcurrentLruCache<>(CACHED_STATEMENTS, this::rewrite);

    Tables(String schema, String quote) {
        this.schema = schema;
        this.qualifier = quote + schema.replace(quote, quote + quote) + quote + ".";
    }

    String qualify(String statement) {
        return statements.get(statement);
    }

    private String rewrite(String statement) {
        return NAME.matcher(statement).replaceAll(Matcher.quoteReplacement(qualifier) + "$0");
    }

    JdbcClient qualifying(JdbcClient client) {
        return statement -> client.sql(qualify(statement));
    }

    /** Whether the connection's database has one of the tables, such as "job". */
    boolean exists(Connection connection, String table) throws SQLException {
        DatabaseMetaData catalogue = connection.getMetaData();
        String name = catalogue.storesUpperCaseIdentifiers()
                ? ("webhook_" + table).toUpperCase(Locale.ROOT)
                : "webhook_" + table;
        boolean schemas = catalogue.supportsSchemasInDataManipulation();
        try (ResultSet tables = catalogue.getTables(schemas ? null : schema, schemas ? schema : null, name, null)) {
            return tables.next();
        }
    }
}
